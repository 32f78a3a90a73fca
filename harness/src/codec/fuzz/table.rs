//! Reads a version's frozen rows into a table of today's calls.
//!
//! `Interface:SORT` starts an interface, and gives the [`Sort`] of its receivers. A row is `name(parameters)`, then
//! `*` if its cost grows with the collection or `**` if it can double the collection, then the sort of the handle that
//! it makes, if it makes one. [`Field::named`] has the parameters.

use std::sync::LazyLock;

use seqcheck_model::{Call, InjectionKind, Modifier, Param, Profile, RangeForm, all_calls};

use super::{Version, calls_v1, calls_v2};

/// A sort of handle. Its value is the first of its four slots, and the subject is the first collection.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Collection = 0,
    Iterator = 4,
    /// A Rust cursor, or a Java spliterator.
    Cursor = 8,
}

/// How one argument is written. A byte, modulo their number, picks one of a list of choices.
#[derive(PartialEq)]
pub(super) enum Field {
    Index,
    /// As an index, but it never rises in a repeat.
    Number,
    Count,
    Range(&'static [RangeForm]),
    Value,
    Values,
    Label,
    Other,
    Hook,
    Word(Vec<&'static str>),
    Modifier(Vec<Option<Modifier>>),
}

impl Field {
    fn named(name: &'static str) -> Field {
        use RangeForm::*;
        let modifier = |word: &str| Modifier::ALL.iter().copied().find(|modifier| modifier.word() == word);
        match name {
            "index" => Field::Index,
            "number" => Field::Number,
            "count" => Field::Count,
            "range" => Field::Range(&[HalfOpen, Full, From, To, Inclusive, ToInclusive]),
            "bounds" => {
                Field::Range(&[HalfOpen, Full, From, To, Inclusive, ToInclusive, Between, After, AfterInclusive])
            }
            "value" => Field::Value,
            "values" => Field::Values,
            "label" => Field::Label,
            "other" => Field::Other,
            "hook" => Field::Hook,
            // The empty word before the `?` stands for no modifier.
            _ if name.starts_with('?') => Field::Modifier(name.split(['?', '|']).map(modifier).collect()),
            words => Field::Word(words.split('|').collect()),
        }
    }

    /// Overloads with the same number of arguments differ in their words.
    fn suits(&self, param: Param) -> bool {
        match (self, param) {
            (Field::Word(own), Param::Word(known)) => own.iter().all(|word| known.contains(word)),
            (Field::Word(_), _) | (_, Param::Word(_)) => false,
            _ => true,
        }
    }
}

pub(super) struct Row {
    pub call: Call,
    pub fields: Vec<Field>,
    pub is_bulk: bool,
    pub may_double: bool,
    pub receiver: Sort,
    pub makes: Option<Sort>,
}

pub(super) struct Table {
    contract: &'static str,
    version: Version,
    pub rows: Vec<Row>,
    /// The call that reads each collection at the end, and any that follow on the subject.
    pub closing: Vec<Row>,
    pub injections: &'static [InjectionKind],
    /// Numbers may be negative, and elements anything. Otherwise both are made to fit.
    pub is_signed: bool,
}

pub(super) fn of(profile: &Profile, version: Version) -> Result<&'static Table, String> {
    static TABLES: LazyLock<[Table; 4]> = LazyLock::new(|| {
        let java = |version: Version, rows: &[&'static str]| Table {
            contract: "java",
            version,
            rows: parse(rows),
            closing: parse(&["Collection:collection toArray()"]),
            injections: &[],
            is_signed: true,
        };
        let rust = |version: Version, rows: &[&'static str], injections: &'static [InjectionKind]| Table {
            contract: "rust",
            version,
            rows: parse(rows),
            closing: parse(&["Seq:collection contents() drop()"]),
            injections,
            is_signed: false,
        };
        [
            java(Version::One, &[calls_v1::JAVA]),
            java(Version::Two, &[calls_v1::JAVA, calls_v2::JAVA]),
            rust(Version::One, &[calls_v1::RUST], &[]),
            rust(Version::Two, &[calls_v1::RUST, calls_v2::RUST], calls_v2::RUST_INJECTIONS),
        ]
    });
    let table = TABLES.iter().find(|table| (table.contract, table.version) == (profile.conventions().name, version));
    table.ok_or_else(|| format!("the fuzz encoding has no calls for `profile {profile}`"))
}

/// Today's call for a row.
fn call(owner: &str, name: &str, fields: &[Field]) -> Call {
    let suits = |call: &Call| fields.iter().zip(call.spec().params).all(|(field, &param)| field.suits(param));
    let named = all_calls().filter(|call| call.name() == name && call.spec().owner == owner);
    let found = named.filter(|call| call.has_arity(fields.len())).find(suits);
    found.unwrap_or_else(|| panic!("the fuzz encoding needs {owner}.{name} with {} argument(s)", fields.len()))
}

fn parse(parts: &[&'static str]) -> Vec<Row> {
    let sorts = [("collection", Sort::Collection), ("iterator", Sort::Iterator), ("cursor", Sort::Cursor)];
    let sort_ending = |word: &str| sorts.iter().find(|(name, _)| word.ends_with(name)).map(|&(_, sort)| sort);
    let (mut rows, mut owner, mut receiver) = (Vec::new(), "", Sort::Collection);
    for word in parts.iter().flat_map(|part| part.split_whitespace()) {
        match word.split([':', '(', ')']).collect::<Vec<_>>()[..] {
            [name, params, rest] => {
                let fields: Vec<Field> = params.split_terminator(',').map(Field::named).collect();
                let (call, makes) = (call(owner, name, &fields), sort_ending(rest));
                let may_double = rest.starts_with("**") || fields.contains(&Field::Other);
                rows.push(Row { call, fields, is_bulk: rest.starts_with('*'), may_double, receiver, makes });
            }
            ref heading => (owner, receiver) = (heading[0], sort_ending(word).expect("an interface has a sort")),
        }
    }
    rows
}
