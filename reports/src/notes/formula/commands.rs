//! Commands and what they take.

use super::{Outcome, Parser, Problem, Token, braced, kind_of};
use crate::error::nearest;
use crate::notes::vocabulary::{self, Kind};

impl Parser<'_> {
    pub(super) fn command(&mut self, name: &str) -> Outcome {
        let kind = if name == " " { Some(Kind::Symbol) } else { vocabulary::kind(name) };
        match kind.ok_or_else(|| self.unknown(name))? {
            Kind::Symbol | Kind::Delimiter => self.out.command(name),
            Kind::Operator => {
                self.out.command(name);
                self.limits()?;
            }
            Kind::Arguments(count) => {
                self.out.command(name);
                (0..count).try_for_each(|_| self.argument())?;
            }
            Kind::Optional => {
                self.out.command(name);
                self.tokens.peek()?;
                if let Some(optional) = self.tokens.optional()? {
                    self.tokens.push(braced(optional).collect());
                    self.out.both("[");
                    self.argument()?;
                    self.out.both("]");
                }
                self.argument()?;
            }
            Kind::Prose => self.prose(name)?,
            Kind::Size => {
                self.out.command(name);
                self.delimiter()?;
            }
            Kind::Special => self.special(name)?,
            Kind::Infix | Kind::Switch => return Err(self.stray(&Token::Command(name.into()))),
        }
        Ok(())
    }

    fn unknown(&self, name: &str) -> Problem {
        let known = vocabulary::commands().map(|(name, _)| name).filter(|it| it.len() > 1);
        let hint = match nearest(name, known).filter(|_| name.len() > 3) {
            Some(known) => format!(r"did you mean `\{known}`?"),
            None => r"notes have the usual symbols of amsmath and amssymb, and \newcommand".into(),
        };
        self.tokens.fault(format!(r"`\{name}` is not a command that notes can use"), hint)
    }

    fn limits(&mut self) -> Outcome {
        if let Some(Token::Command(name)) = self.tokens.peek()?
            && matches!(&*name, "limits" | "nolimits")
        {
            self.tokens.take()?;
            // The converter takes these only after its own operators.
            let command = format!(r"\{name}");
            let is_own = !self.out.web.ends_with("}}");
            self.out.each(&command, if is_own { &command } else { "" });
        }
        Ok(())
    }

    fn delimiter(&mut self) -> Outcome {
        const UNICODE: [(char, &str); 9] = [
            ('<', "langle"),
            ('>', "rangle"),
            ('⟨', "langle"),
            ('⟩', "rangle"),
            ('⌊', "lfloor"),
            ('⌋', "rfloor"),
            ('⌈', "lceil"),
            ('⌉', "rceil"),
            ('‖', "Vert"),
        ];
        match self.tokens.take()? {
            Some(Token::Char(c)) if "()[]|/.".contains(c) => self.out.character(c),
            Some(Token::Char(c)) if let Some((_, name)) = UNICODE.iter().find(|it| it.0 == c) => {
                self.out.command(name);
            }
            Some(Token::Command(name)) if vocabulary::kind(&name) == Some(Kind::Delimiter) => {
                self.out.command(&name);
            }
            _ => {
                let hint = r"write a bracket such as ( or \{ or \langle, or a dot for none";
                return Err(self.tokens.fault("a delimiter is needed here", hint));
            }
        }
        Ok(())
    }

    /// Reads the rest of `\left ... \middle ... \right`.
    fn fenced(&mut self) -> Outcome {
        let left = self.tokens.span.clone();
        let mut name = "left";
        loop {
            self.out.command(name);
            self.delimiter()?;
            if name == "right" {
                return Ok(());
            }
            self.nested(Self::sequence)?;
            name = match self.tokens.take()? {
                Some(token) if token.is("middle") => "middle",
                Some(token) if token.is("right") => "right",
                _ => {
                    let hint =
                        r"end it in the same row and braces, with \right. if no bracket is wanted";
                    return Err(Problem::fault(left, r"this \left has no \right", hint));
                }
            };
        }
    }

    fn special(&mut self, name: &str) -> Outcome {
        let takes_star = matches!(name, "operatorname" | "tag" | "hspace");
        let has_star = takes_star && self.tokens.take_if('*')?;
        match name {
            "left" => self.fenced()?,
            "begin" => self.environment()?,
            "substack" => self.substack()?,
            "not" => {
                self.out.command(name);
                match self.tokens.peek()? {
                    Some(Token::Char('=' | '<' | '>' | '|')) => self.atom()?,
                    Some(token) if kind_of(&token) == Some(Kind::Symbol) => self.atom()?,
                    _ => {
                        return Err(self
                            .tokens
                            .fault(r"\not needs a relation", r"write \not= or \not\subset"));
                    }
                }
            }
            "operatorname" => {
                self.out.command(name);
                self.out.both(if has_star { "*" } else { "" });
                self.argument()?;
                self.limits()?;
            }

            "tag" => {
                self.out.both(if has_star { r"\qquad" } else { r"\qquad(" });
                self.prose("text")?;
                self.out.both(if has_star { "" } else { ")" });
            }
            "hspace" => {
                self.tokens.argument()?;
                self.out.command("quad");
            }
            "xmapsto" => {
                self.out.command("overset");
                self.argument()?;
                self.out.both("{");
                self.out.command("longmapsto");
                self.out.both("}");
            }
            "textcolor" => {
                self.tokens.argument()?;
                self.argument()?;
            }
            // What prints nothing must still part the scripts before it from any after it.
            "label"
            | "color"
            | "def"
            | "nonumber"
            | "notag"
            | "newcommand"
            | "renewcommand"
            | "DeclareMathOperator" => {
                match name {
                    "label" | "color" => drop(self.tokens.argument()?),
                    "nonumber" | "notag" => {}
                    _ => self.tokens.define(name == "DeclareMathOperator")?,
                }
                if self.script_mark()?.is_some() {
                    self.out.both("{}");
                }
            }
            _ => return Err(self.stray(&Token::Command(name.into()))),
        }
        Ok(())
    }
}
