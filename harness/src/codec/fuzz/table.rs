//! Reads a version's frozen rows into a table of today's calls.
//!
//! `Interface:SORT` starts an interface, and gives the [`Sort`] of its receivers. A row is `name(parameters)`, then
//! `*` if its cost grows with the collection or `**` if it can double the collection, then the sort of the handle that
//! it makes, if it makes one. [`Field::named`] has the parameters.

use std::sync::LazyLock;

use seqcheck_model::{Binds, Call, InjectionKind, Modifier, Param, Profile, RangeForm, Shape, all_calls};

use super::{Version, calls_v1, calls_v2, calls_v3, calls_v4, calls_v5, calls_v6, calls_v7};

/// A sort of handle. Its value is the first of its four slots, and the subject is the first collection.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Collection = 0,
    Iterator = 4,
    /// A Rust cursor, or a Java spliterator.
    Cursor = 8,
}

/// How one argument is written. A byte, modulo their number, picks one of a list of choices.
#[derive(Clone, PartialEq)]
pub(super) enum Field {
    Index,
    /// As an index, but it never rises in a repeat.
    Number,
    Count,
    Range(&'static [RangeForm]),
    /// As a number, with room for 63 bits.
    Wide,
    Value,
    /// A second or third element.
    Further,
    /// The seed of an input.
    Seed,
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
            "keys" => Field::Range(&[HalfOpen, Inclusive, Full, From, To, ToInclusive, Between, After, AfterInclusive]),
            "value" => Field::Value,
            "further" => Field::Further,
            "seed" => Field::Seed,
            "values" => Field::Values,
            "label" => Field::Label,
            "other" => Field::Other,
            "hook" => Field::Hook,
            // The empty word before the `?` stands for no modifier.
            _ if name.starts_with('?') => Field::Modifier(name.split(['?', '|']).map(modifier).collect()),
            words => Field::Word(words.split('|').collect()),
        }
    }

    /// For a parameter of a subject's own call.
    fn of(param: Param) -> Field {
        match param.shape() {
            _ if param == Param::Count => Field::Count,
            _ if matches!(param, Param::U32 | Param::U64) => Field::Wide,
            Shape::Range => Field::named("bounds"),
            Shape::Element => Field::Value,
            Shape::FurtherElement => Field::Further,
            Shape::List => Field::Values,
            Shape::Handle => Field::Other,
            _ => Field::Index,
        }
    }

    /// Overloads with the same number of arguments differ in their words, or in which of them are elements or keys.
    fn suits(&self, param: Param) -> bool {
        match (self, param) {
            (Field::Word(own), Param::Word(known)) => own.iter().all(|word| known.contains(word)),
            (Field::Word(_), _) | (_, Param::Word(_)) => false,
            (Field::Range(_), _) => (*self == Field::named("keys")) == (param == Param::KeyRange),
            (Field::Value | Field::Further, _) | (_, Param::Key | Param::Mapped | Param::EndKey) => {
                *self == Field::of(param)
            }
            _ => true,
        }
    }
}

#[derive(Clone)]
pub(super) struct Row {
    pub call: Call,
    pub fields: Vec<Field>,
    pub is_bulk: bool,
    pub may_double: bool,
    pub receiver: Sort,
    pub makes: Option<Sort>,
}

impl Row {
    /// The row of a subject's own call, whose owner is named after the sort of its receiver.
    pub fn of_own(call: Call) -> Row {
        let receiver = match call.spec().owner {
            "OwnIter" => Sort::Iterator,
            "OwnCursor" | "OwnView" => Sort::Cursor,
            _ => Sort::Collection,
        };
        let makes = match call.spec().binds {
            Binds::Nothing => None,
            Binds::Instance => Some(Sort::Collection),
            _ => Some(Sort::Iterator),
        };
        let fields = call.spec().params.iter().copied().map(Field::of).collect();
        Row { call, fields, is_bulk: true, may_double: call.may_double(), receiver, makes }
    }
}

pub(super) struct Table {
    family: &'static str,
    pub version: Version,
    pub rows: Vec<Row>,
    /// The call that reads each collection at the end, and any that follow on the subject.
    pub closing: Vec<Row>,
    pub injections: &'static [InjectionKind],
    /// Numbers may be negative, and elements anything. Otherwise both are made to fit.
    pub is_signed: bool,
    /// A key that comes again in the starting content stays, and gets a new value.
    pub keeps_repeated_keys: bool,
}

static TABLES: LazyLock<Vec<Table>> = LazyLock::new(|| {
    let java = |family: &'static str, version: Version, rows: &[&'static str]| Table {
        family,
        version,
        rows: parse(rows),
        closing: parse(&["Collection:collection toArray()"]),
        injections: &[],
        is_signed: true,
        keeps_repeated_keys: false,
    };
    let rust = |family: &'static str, version: Version, rows: &[&'static str], injections: &'static [InjectionKind]| {
        let closing = parse(&["Seq:collection contents() drop()"]);
        Table { family, version, rows: parse(rows), closing, injections, is_signed: false, keeps_repeated_keys: false }
    };
    let keyed = |version: Version, rows: &[&'static str]| Table {
        keeps_repeated_keys: true,
        ..rust("rust-keyed", version, rows, calls_v3::RUST_INJECTIONS)
    };
    let mut java_map =
        java("java-map", Version::Three, &[calls_v3::JAVA_MAP, calls_v1::JAVA, calls_v2::JAVA, calls_v3::JAVA]);
    java_map.rows.retain(|row| !calls_v3::JAVA_SEQUENCES.contains(&row.call.spec().owner));
    let rust_v4 = [calls_v1::RUST, calls_v2::RUST, calls_v3::RUST, calls_v4::RUST_COMMON, calls_v4::RUST];
    let keyed_v4 = [calls_v3::RUST_KEYED, calls_v4::RUST_COMMON, calls_v4::RUST_KEYED];
    let [rust_v5, keyed_v5] = [&rust_v4[..], &keyed_v4].map(|rows| [rows, &[calls_v5::RUST_COMMON]].concat());
    vec![
        java_map,
        java("java", Version::One, &[calls_v1::JAVA]),
        java("java", Version::Two, &[calls_v1::JAVA, calls_v2::JAVA]),
        java("java", Version::Three, &[calls_v1::JAVA, calls_v2::JAVA, calls_v3::JAVA]),
        rust("rust", Version::One, &[calls_v1::RUST], &[]),
        rust("rust", Version::Two, &[calls_v1::RUST, calls_v2::RUST], calls_v2::RUST_INJECTIONS),
        rust("rust", Version::Three, &[calls_v1::RUST, calls_v2::RUST, calls_v3::RUST], calls_v3::RUST_INJECTIONS),
        rust("rust", Version::Four, &rust_v4, calls_v3::RUST_INJECTIONS),
        rust("rust", Version::Five, &rust_v5, calls_v3::RUST_INJECTIONS),
        rust("rust", Version::Six, &[&rust_v5[..], &[calls_v6::RUST]].concat(), calls_v3::RUST_INJECTIONS),
        keyed(Version::Three, &[calls_v3::RUST_KEYED]),
        keyed(Version::Four, &keyed_v4),
        keyed(Version::Five, &keyed_v5),
        keyed(Version::Six, &[&keyed_v5[..], &[calls_v6::RUST_KEYED]].concat()),
        keyed(Version::Seven, &[&keyed_v5[..], &[calls_v6::RUST_KEYED, calls_v7::RUST_KEYED]].concat()),
    ]
});

/// A family that came after this version has no stored inputs in it, so its first table serves. One to which the
/// version added nothing keeps its last table.
pub(super) fn of(profile: &Profile, version: Version) -> Result<&'static Table, String> {
    let mut tables = TABLES.iter().filter(|table| table.family == profile.family());
    let table = tables.clone().rfind(|table| table.version <= version).or_else(|| tables.next());
    table.ok_or_else(|| format!("the fuzz encoding has no calls for `profile {profile}`"))
}

#[cfg(test)]
pub(super) fn latest() -> impl Iterator<Item = &'static Table> {
    TABLES
        .iter()
        .filter(|table| !TABLES.iter().any(|other| other.family == table.family && other.version > table.version))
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
