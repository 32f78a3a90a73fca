//! The built-in subjects, written only against what outside users get.

mod crates;
mod faults;
mod hostile;
mod java;

use seqcheck_model::Subject;

/// The element type of every Java-shaped subject.
type Elem = Option<i32>;

/// What to expect of a built-in subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// It conforms.
    Correct,
    /// It is a published crate with a real bug.
    Buggy,
    /// It has a planted fault.
    Fault,
    /// It hangs or ends its process, and so must be isolated.
    Hostile,
}

impl Kind {
    /// The kind's name, as `seqcheck list` prints it.
    pub fn word(self) -> &'static str {
        match self {
            Kind::Correct => "correct",
            Kind::Buggy => "buggy",
            Kind::Fault => "fault",
            Kind::Hostile => "hostile",
        }
    }
}

/// Makes a subject of the given name.
type Make = dyn Fn(&str) -> Box<dyn Subject>;

/// A subject that the command line knows by name.
pub struct BuiltIn {
    name: &'static str,
    kind: Kind,
    about: &'static str,
    /// Planted faults of one family are in the same collection, and so can be combined.
    family: Option<&'static str>,
    make: Box<Make>,
}

impl BuiltIn {
    fn new<S: Subject + 'static>(
        name: &'static str,
        kind: Kind,
        about: &'static str,
        make: impl Fn(&str) -> S + 'static,
    ) -> Self {
        BuiltIn { name, kind, about, family: None, make: Box::new(move |name| Box::new(make(name))) }
    }

    fn correct<S: Subject + 'static>(
        name: &'static str,
        about: &'static str,
        make: impl Fn(&str) -> S + 'static,
    ) -> Self {
        BuiltIn::new(name, Kind::Correct, about, make)
    }

    /// Its name on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What to expect of it.
    pub fn kind(&self) -> Kind {
        self.kind
    }

    /// One line on what it is, or what is wrong with it.
    pub fn about(&self) -> &'static str {
        self.about
    }

    /// A new subject.
    pub fn subject(&self) -> Box<dyn Subject> {
        (self.make)(self.name)
    }

    /// A subject with this planted fault and the `others` too, if they are few and all in the same collection.
    #[doc(hidden)]
    pub fn combined_with(&self, others: &[&BuiltIn]) -> Option<Box<dyn Subject>> {
        let names: Vec<&str> = [&self].into_iter().chain(others).map(|fault| fault.name).collect();
        let are_akin = self.family.is_some() && others.iter().all(|other| other.family == self.family);
        (are_akin && names.len() <= faults::MOST_AT_ONCE).then(|| (self.make)(&names.join("+")))
    }
}

/// Every built-in subject, the correct ones first.
pub fn built_ins() -> Vec<BuiltIn> {
    [java::all(), crates::all(), faults::all(), hostile::all()].into_iter().flatten().collect()
}

/// The built-in subject of this name.
pub fn subject(name: &str) -> Option<Box<dyn Subject>> {
    built_ins().iter().find(|known| known.name == name).map(BuiltIn::subject)
}

/// The correct subjects of the Java contract.
pub fn correct_java_subjects() -> Vec<Box<dyn Subject>> {
    correct(&java::all())
}

/// The correct subjects of the Rust contract.
pub fn correct_rust_subjects() -> Vec<Box<dyn Subject>> {
    correct(&crates::all())
}

fn correct(known: &[BuiltIn]) -> Vec<Box<dyn Subject>> {
    known.iter().filter(|known| known.kind == Kind::Correct).map(BuiltIn::subject).collect()
}
