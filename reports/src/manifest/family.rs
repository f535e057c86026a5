//! Ranges such as `k = 1..10`, and the places in a rule or a name where their values go.

/// One entry cannot range over more members than this.
const MAX_MEMBERS: u64 = 10_000;

/// A value for each variable.
pub(super) type Member = Vec<(char, i64)>;

/// The members of `k = 1..10` or `p = 1..3, q = 2..4`. Both ends are included.
pub(super) fn members(ranges: &str) -> Result<Vec<Member>, String> {
    let mut members = vec![Member::new()];
    for range in ranges.split([',', ';']) {
        let (variable, first, last) =
            parse(range).ok_or_else(|| format!("`{}` is not a range", range.trim()))?;
        if members[0].iter().any(|&(known, _)| known == variable) {
            return Err(format!("`{variable}` has two ranges"));
        }
        if first > last {
            return Err(format!("the range of `{variable}` is empty"));
        }
        if (first.abs_diff(last) + 1) * members.len() as u64 > MAX_MEMBERS {
            return Err(format!("a family has at most {MAX_MEMBERS} members"));
        }
        let extend = |member: &Member| -> Vec<Member> {
            (first..=last).map(|value| [&member[..], &[(variable, value)]].concat()).collect()
        };
        members = members.iter().flat_map(extend).collect();
    }
    Ok(members)
}

fn parse(range: &str) -> Option<(char, i64, i64)> {
    let (variable, ends) = range.split_once('=').or_else(|| range.split_once(" in "))?;
    let variable = variable.trim().parse().ok().filter(|c: &char| c.is_alphabetic())?;
    let (first, last) = ["..=", "...", "..", "…"].iter().find_map(|dots| ends.split_once(dots))?;
    let number = |text: &str| text.trim().parse::<u32>().ok().map(i64::from);
    Some((variable, number(first)?, number(last)?))
}

/// `text` with the member's values in place of `{k}`, `{2k+1}` and `^k`, and the variables used.
pub(super) fn fill(text: &str, member: &Member) -> (String, Vec<char>) {
    let (mut filled, mut used) = (String::new(), Vec::new());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let is_script = filled.ends_with(['^', '_']);
        let placeholder = match first {
            // In `\bar{n}` the n is a letter.
            '{' if filled.trim_end_matches(char::is_alphabetic).ends_with('\\')
                && !filled.ends_with('\\') =>
            {
                None
            }
            '{' => rest
                .bytes()
                .take(40)
                .position(|byte| byte == b'}')
                .map(|end| (&rest[1..end], end + 1)),
            _ if filled.ends_with('^') => Some((&rest[..first.len_utf8()], first.len_utf8())),
            _ => None,
        };
        match placeholder.and_then(|(sum, length)| Some((evaluate(sum, member)?, sum, length))) {
            Some((value, sum, length)) => {
                // In 0^{k}1 the braces keep the exponent apart from the next letter.
                filled += &if is_script { format!("{{{value}}}") } else { value.to_string() };
                used.extend(sum.chars().filter(|c| c.is_alphabetic()));
                rest = &rest[length..];
            }
            None => {
                filled.push(first);
                rest = &rest[first.len_utf8()..];
            }
        }
    }
    (filled, used)
}

/// The value of a sum of products such as `2k - 1` or `pq`, if it has a variable.
fn evaluate(sum: &str, member: &Member) -> Option<i64> {
    let sum = sum.replace([' ', '*'], "").replace('-', "+-");
    let product = |term: &str| {
        let (sign, term) = term.strip_prefix('-').map_or((1, term), |term| (-1, term));
        let (digits, variables) =
            term.split_at(term.bytes().take_while(u8::is_ascii_digit).count());
        let factor =
            if digits.is_empty() && !variables.is_empty() { 1 } else { digits.parse().ok()? };
        variables.chars().try_fold(sign * factor, |product: i64, variable| {
            product.checked_mul(member.iter().find(|&&(known, _)| known == variable)?.1)
        })
    };
    let mut terms = sum.strip_prefix('+').unwrap_or(&sum).split('+');
    let value = terms.try_fold(0_i64, |total, term| total.checked_add(product(term)?));
    value.filter(|_| sum.contains(char::is_alphabetic))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_go_only_where_they_are_asked_for() {
        let member = vec![('k', 3), ('p', 2)];
        for (text, expected) in [
            ("0 -> 0^{k}1, 1 -> 0", "0 -> 0^{3}1, 1 -> 0"),
            ("k -> k^k a^{2k - 1}, a -> a^{kp}k^2", "k -> k^{3} a^{5}, a -> a^{6}k^2"),
            (r"a \to a^{k} \bar{k}", r"a \to a^{3} \bar{k}"),
            ("{k}-bonacci, {k+p}", "3-bonacci, 5"),
            ("{0 -> {0,1}, 1 -> {0}} {q} {}", "{0 -> {0,1}, 1 -> {0}} {q} {}"),
        ] {
            assert_eq!(fill(text, &member).0, expected);
        }
    }

    #[test]
    fn ranges_include_both_ends_and_have_a_limit() {
        let values = |text| -> Vec<Vec<i64>> {
            members(text).unwrap().iter().map(|it| it.iter().map(|pair| pair.1).collect()).collect()
        };
        assert_eq!(values("p = 1..2, q in 4...5"), [[1, 4], [1, 5], [2, 4], [2, 5]]);
        for text in
            ["", "k = 3..1", "k = 1..2, k = 1..2", "k = 1..4000000000", "k = 1", "k = -1..1"]
        {
            assert!(members(text).is_err(), "{text}");
        }
    }
}
