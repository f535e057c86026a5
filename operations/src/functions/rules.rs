//! Making, writing and saving rules.

use subshift::substitution::catalogue::{self, Catalogue};
use subshift_report::SavedRules;

use super::prelude::*;
use crate::write;

results! {
    Catalogue: "catalogue",
}

functions! {
    |budget, context|

    /// The rule with this notation, catalogue name or saved name. A family takes its parameters
    /// in the name, as in "metallic mean 3". A map from letters to their images is a rule too.
    fn rule(text: Substitution) = text;
    r#"rule("Thue-Morse").images()"# => "[01, 10]"

    /// The rule that sends each of the letters to the list of letters at the same position.
    fn rule(letters: Vec<Name>, images: Vec<Vec<Name>>) = Substitution::new(&letters, &images);
    r#"rule(["a", "b"], [["a", "b"], ["a"]]).to_string()"# => "a -> ab, b -> a"

    /// The rule with these images, for the letters a, b, … or the numbers that they hold.
    fn rule(images: Vec<Value>) =
        Substitution::from_value(&Value::Text(write::notation(&Value::List(images))), context);
    r#"rule([[0, 1], [0]]).to_string()"# => "0 -> 01, 1 -> 0"

    /// A table of the named rules and the families.
    fn catalogue() = Catalogue;
    "catalogue()" => "Tribonacci"

    /// The catalogue's rules, each as a map with `name`, `rule`, `oeis` and `description`.
    fn entries() = (catalogue::entries().iter())
        .map(|entry| Record::of(entry.data()).with("rule", entry.rule().clone()))
        .collect::<Vec<_>>();
    "entries()[0].name" => "Fibonacci"

    /// The catalogue's families, each as a map with `name`, `parameters` and `definition`.
    fn families() = Record::listed(&Catalogue.data(), "families");
    "families().map(|family| family.name)" => "metallic mean"

    /// The names of the letters, in the order their rules were typed.
    fn alphabet(rule: Substitution) = rule.alphabet().names();
    r#"alphabet("b -> ba, a -> b")"# => r#"["b", "a"]"#

    /// The number of letters.
    fn size(rule: Substitution) = rule.size();
    r#"size("Tribonacci")"# => "3"

    /// The image of each letter.
    fn images(rule: Substitution) = rule.images();
    r#"images("a -> a^3 b, b -> a")"# => "[aaab, a]"

    /// The common length of the images, or `()` if they differ.
    fn constant_length(rule: Substitution) = rule.constant_length();
    r#"constant_length("Thue-Morse")"# => "2"

    /// The rule with every image read backwards.
    fn reverse(rule: Substitution) = rule.reverse();
    r#"reverse("a -> ab, b -> a").images()"# => "[ba, a]"

    /// φⁿ with its images written out, also `rule ** n`. The power 0 is the identity.
    fn power(rule: Substitution, n: u64) = rule.power(n, budget);
    r#"power("a -> ab, b -> a", 3).images()"# => "[abaab, aba]"

    /// The rule after another on the same letters, also `rule * first`.
    fn compose(rule: Substitution, first: Substitution) = rule.compose(&first, budget);
    r#"compose("a -> ab, b -> a", "a -> b, b -> a").images()"# => "[a, ab]"

    /// The rule as LaTeX mathematics, without dollar signs.
    fn to_latex(rule: Substitution) = rule.to_latex();
    r#"to_latex("a -> ab, b -> a")"# => r"a \mapsto ab"

    /// The rule as an expression for SageMath. In Python it is Sage's own object, and matrices,
    /// polynomials, words and numbers convert too.
    fn to_sage(rule: Substitution) = rule.to_sage();
    r#"to_sage("a -> ab, b -> a")"# => "WordMorphism",
        python r#"repr(ss.to_sage("a -> ab, b -> a"))"#

    /// The rule as Grout's export string, whose letters are always a, b, ….
    fn to_grout(rule: Substitution) = rule.to_grout();
    r#"to_grout("Fibonacci")"# => "2:ab,a"

    /// Keeps a rule under a name, for later notebooks, `report show` and manifests. It says so if
    /// it replaces another.
    fn save_rule(name: String, rule: Substitution) =
        match SavedRules::in_data_folder()?.save(&name, &rule)? {
            Some(old) if old != rule => format!("Saved \"{name}\", in place of {old}"),
            _ => format!("Saved \"{name}\""),
        };
    r#"save_rule("mine", "a -> abb, b -> a")"# => "Saved \"mine\""

    /// The saved rules, as a map from their names.
    fn saved_rules() = {
        let saved = SavedRules::in_data_folder()?.list()?.into_iter();
        Record(Value::Map(saved.map(|(name, rule)| (name, rule.into())).collect()))
    };
    r#"save_rule("mine", "a -> abb, b -> a"); saved_rules()"# => "mine"

    /// The rule saved under this name. `rule(name)` finds it too.
    fn load_rule(name: String) = SavedRules::in_data_folder()?.get(&name);
    r#"save_rule("mine", "a -> abb, b -> a"); load_rule("mine").images()"# => "[abb, a]"

    /// Forgets a saved rule, and says what it was.
    fn delete_rule(name: String) =
        format!("Deleted \"{name}\", which was {}", SavedRules::in_data_folder()?.delete(&name)?);
    r#"save_rule("old", "a -> abb, b -> a"); delete_rule("old")"# => "Deleted \"old\""
}
