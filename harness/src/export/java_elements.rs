//! Fits an exported Java program to the types of its subject's elements.
//!
//! The templates are written for any type. They name it `ELEMENT`, and convert by the methods in [`CONVERSIONS`]. For a
//! subject of `Integer`s, those calls are taken out again.

use seqcheck_model::Script;

use crate::run::has_colliding_keys;

const PLAIN: &str = "INTEGER";

/// Its elements are `Integer`s too, but for one band of numbers.
const COLLIDING: &str = "COLLIDING";

/// Each method, and what follows its argument where it is not needed.
const CONVERSIONS: [(&str, &str); 8] = [
    ("asKey(", ""),
    ("asKeys(", ""),
    ("asValue(", ""),
    ("asValues(", ""),
    ("asNumber(", ""),
    ("asNumbers(", ""),
    ("asText(", ""),
    ("asHash(", ".hashCode()"),
];

const CONVERTERS: &str = include_str!("converters.java.txt");

/// The driver's own mapping, so that the two cannot differ.
const ELEMENT_TYPE: &str = include_str!("../../java/seqcheck/ElementType.java");

/// The driver's names for the two types. A collection's elements count as keys.
#[derive(Clone, Copy)]
pub(super) struct Elements<'a> {
    keys: &'a str,
    values: &'a str,
}

/// The keys or the values.
#[derive(Clone, Copy)]
pub(super) struct Role<'a> {
    converter: &'static str,
    type_name: &'a str,
}

impl<'a> Elements<'a> {
    pub fn of(types: &'a [String]) -> Elements<'a> {
        let name = |place: usize| types.get(place).map_or(PLAIN, String::as_str);
        Elements { keys: name(0), values: name(1) }
    }

    /// Most failures need no colliding key, and their programs are then the plainer.
    pub fn as_needed_by(self, script: &Script) -> Elements<'a> {
        let is_plain = self.keys == COLLIDING && !has_colliding_keys(script);
        if is_plain { Elements { keys: PLAIN, ..self } } else { self }
    }

    pub fn keys(self) -> Role<'a> {
        Role { converter: "asKey", type_name: self.keys }
    }

    pub fn values(self) -> Role<'a> {
        Role { converter: "asValue", type_name: self.values }
    }

    fn are_plain(self) -> bool {
        [self.keys, self.values] == [PLAIN; 2]
    }

    /// `code` must hold no text of the user's.
    pub fn fit(self, code: &str) -> String {
        if !self.are_plain() {
            return code.replace("ELEMENT", "Object");
        }
        let code = code.replace("ELEMENT", "Integer");
        CONVERSIONS.into_iter().fold(code, |code, (opening, suffix)| without_calls(code, opening, suffix))
    }

    /// The members that the conversions need.
    pub fn converters(self) -> Option<String> {
        let Elements { keys, values } = self;
        let element_type = ELEMENT_TYPE.split_once("/**").map_or("", |(_, declaration)| declaration);
        (!self.are_plain()).then(|| {
            format!(
                "static final ElementType KEYS = ElementType.{keys};\nstatic final ElementType VALUES = ElementType.{values};\n\n\
                 {CONVERTERS}\n/**{element_type}"
            )
        })
    }
}

impl Role<'_> {
    pub fn converted(self, number: &str) -> String {
        format!("{}({number})", self.converter)
    }

    pub fn converted_list(self, numbers: &str) -> String {
        format!("{}s({numbers})", self.converter)
    }

    pub fn class(self) -> String {
        let name = if self.type_name == COLLIDING { "NUMBER" } else { self.type_name };
        let (first, rest) = name.split_at_checked(1).unwrap_or_default();
        format!("{first}{}", rest.to_lowercase())
    }

    /// A class whose arrays cannot hold these elements.
    pub fn other_class(self) -> &'static str {
        if self.class() == "String" { "Integer" } else { "String" }
    }
}

/// Puts its argument and `suffix` in the place of each call that starts with `opening`.
fn without_calls(mut code: String, opening: &str, suffix: &str) -> String {
    while let Some(start) = code.find(opening) {
        code.replace_range(start..start + opening.len(), "");
        let mut depth = 1;
        let closes = |character: char| {
            depth += i32::from(character == '(') - i32::from(character == ')');
            depth == 0
        };
        let end = start + code[start..].find(closes).expect("the templates close each call");
        code.replace_range(end..=end, suffix);
    }
    code
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn conversions_stay_only_where_they_are_needed() {
        let code = "List<ELEMENT> l = f(asKey(asNumber(g(e)) + 1), asValues(list(1)), asHash(((Set) s)));";
        assert_eq!(Elements::of(&[]).fit(code), "List<Integer> l = f(g(e) + 1, list(1), ((Set) s).hashCode());");
        let types = [PLAIN, "STRING"].map(String::from);
        assert_eq!(Elements::of(&types).fit(code), code.replace("ELEMENT", "Object"));
    }
}
