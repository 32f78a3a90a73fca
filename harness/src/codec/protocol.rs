//! The messages of the pipe protocol, version 1.

use std::io::Write;
use std::ops::RangeInclusive;

use nojson::{DisplayJson, RawJson};
use seqcheck_model::{
    Call, Elem, Extras, Hook, HookAction, Injection, InjectionKind, Origin, Profile, RangeForm, Shape, Step, Subject,
    Value, all_calls,
};

use super::json::Json;
use crate::run::OfferedCalls;

pub(crate) const VERSION: u64 = 1;

/// Starts every reply. Whatever else a subject prints is ignored.
pub(crate) const MARK: &str = "@@ ";

/// The reply that ends a case.
pub(crate) const DONE: &str = "done";

/// What a subject says of itself when it starts.
#[derive(Clone)]
pub(crate) struct Hello {
    pub profile: Profile,
    /// What its interfaces alone require, if `profile` is a guess.
    pub required: Option<Profile>,
    /// Each is a call's listed name, after its maker's key and a colon if it is offered only on that maker's handles.
    calls: Vec<String>,
    /// Entries with a maker, for the calls that its handles lack although `calls` offers them on all.
    withheld: Vec<String>,
    /// For some of those entries, the names of the extras that the call takes.
    extras: Vec<(String, Vec<String>)>,
    pub sizes: RangeInclusive<usize>,
    pub notes: Vec<String>,
    /// Java statements that build `subject` from a list `init`.
    pub source: Option<String>,
    /// The Java driver's names for the types of the keys and the values, unless both are `Integer`.
    pub java_types: Vec<String>,
}

fn entry(profile: &Profile, origin: Origin, call: Call) -> String {
    let name = profile.conventions().listed_name(call);
    origin.map(|maker| format!("{}:{name}", maker.key())).unwrap_or(name)
}

fn refusal_of(document: &RawJson<'_>) -> Option<String> {
    Some(Json::of(document).member("error").text()?.into_owned())
}

impl Hello {
    pub fn of(subject: &dyn Subject, offered: &OfferedCalls) -> String {
        let (mut calls, mut withheld, mut extras) = (Vec::new(), Vec::new(), Vec::new());
        for (origin, menu) in &offered.menus {
            for &call in offered.calls_on(None) {
                let is_withheld = offered.profile.has(*origin, call) && !offered.offers(*origin, call);
                withheld.extend(is_withheld.then(|| entry(&offered.profile, *origin, call)));
            }
            for &call in menu {
                let (entry, mut names) = (entry(&offered.profile, *origin, call), Vec::new());
                for (name, extra) in Extras::named() {
                    names.extend(offered.extras(*origin, call).includes(extra).then_some(name));
                }
                if !names.is_empty() {
                    extras.push((entry.clone(), names));
                }
                calls.push(entry);
            }
        }
        let extras = nojson::object(|object| extras.iter().try_for_each(|(entry, names)| object.member(entry, names)));
        let greeting = nojson::object(|hello| {
            hello.member("protocol", VERSION)?;
            hello.member("profile", subject.profile().to_string())?;
            hello.member("required", subject.required_profile().map(Profile::to_string))?;
            hello.member("calls", &calls)?;
            hello.member("withheld", &withheld)?;
            hello.member("extras", &extras)?;
            hello.member("sizes", [*offered.init_sizes.start(), (*offered.init_sizes.end()).min(i32::MAX as usize)])
        });
        greeting.to_string()
    }

    /// The greeting of a subject that cannot start.
    pub fn refusal(cause: &str) -> String {
        nojson::object(|hello| hello.member("error", cause)).to_string()
    }

    /// The cause, if the line is a refusal. One may also come in place of a case's replies.
    pub fn refusal_in(line: &str) -> Option<String> {
        refusal_of(&RawJson::parse(line).ok()?)
    }

    pub fn parse(line: &str) -> Result<Hello, String> {
        let document = RawJson::parse(line).map_err(|cause| format!("its greeting is not JSON: {cause}"))?;
        let field = |name: &str| Json::of(&document).member(name);
        if let Some(cause) = refusal_of(&document) {
            return Err(cause);
        } else if field("protocol").parse() != Some(VERSION) {
            return Err(format!("it speaks protocol {}, and this seqcheck speaks {VERSION}", field("protocol").raw()));
        }
        let profile: Profile = field("profile").text().ok_or("its greeting has no \"profile\"")?.parse()?;
        let required = field("required").text().map(|words| words.parse::<Profile>()).transpose()?;
        if let Some(required) = required.as_ref().filter(|required| !required.shares_contract_with(&profile)) {
            return Err(format!("its required profile, `{required}`, is of another contract than `{profile}`"));
        }
        let (calls, mut notes) = (field("calls").strings(), field("notes").strings());
        // A newer subject may know calls that this seqcheck does not.
        let known = all_calls().chain(profile.own_calls().iter().copied());
        let keys: Vec<String> = known.flat_map(|call| [call.key(), call.signature()]).collect();
        for unknown in
            calls.iter().flat_map(|entry| entry.split(':')).filter(|key| !keys.iter().any(|known| known == key))
        {
            notes
                .push(format!("it offers `{unknown}`, which is no call{}", seqcheck_model::suggestion(unknown, &keys)));
        }
        let source = field("source").text().map(String::from);
        let sizes = field("sizes").item(0).parse().unwrap_or(0)..=field("sizes").item(1).parse().unwrap_or(usize::MAX);
        let mut extras = Vec::new();
        for (entry, names) in field("extras").members() {
            extras.push((entry.text().unwrap_or_default().into_owned(), names.strings()));
        }
        let (withheld, java_types) = (field("withheld").strings(), field("types").strings());
        Ok(Hello { profile, required, calls, withheld, extras, sizes, notes, source, java_types })
    }

    pub fn offers(&self, origin: Origin, call: Call) -> bool {
        let [on_all, on_these] = [None, origin].map(|origin| entry(&self.profile, origin, call));
        self.calls.contains(&on_these) || (self.calls.contains(&on_all) && !self.withheld.contains(&on_these))
    }

    pub fn extras(&self, origin: Origin, call: Call) -> Extras {
        let entries = [entry(&self.profile, None, call), entry(&self.profile, origin, call)];
        let mut extras = Extras::NONE;
        for (_, names) in self.extras.iter().filter(|(entry, _)| entries.contains(entry)) {
            for (name, extra) in Extras::named() {
                extras = extras.with(extra.only_if(names.iter().any(|listed| listed == name)));
            }
        }
        extras
    }
}

pub(crate) struct Request {
    pub init: Vec<Elem>,
    pub steps: Vec<Step>,
    /// The subject is to flush after each reply, so that a hang or a crash can be placed.
    pub flush: bool,
    pub limit: usize,
}

fn write_json(line: &mut Vec<u8>, value: &dyn DisplayJson) {
    write!(line, "{}", nojson::Json(value)).expect("plain values can be written to memory");
}

/// Written piece by piece, since building a JSON tree would take longer than the subject does.
pub(crate) fn write_request(
    line: &mut Vec<u8>,
    init: &[Elem],
    steps: &[Step],
    flush: bool,
    limit: usize,
    profile: &Profile,
) {
    let _ = write!(line, "{{\"flush\":{flush},\"limit\":{limit},\"init\":");
    write_json(line, &init);
    line.extend(b",\"steps\":[");
    for (index, step @ Step { call, on, bind, .. }) in steps.iter().enumerate() {
        line.extend(if index == 0 { "[" } else { ",[" }.as_bytes());
        for handle in [bind, on] {
            write_json(line, handle);
            line.push(b',');
        }
        ["\"", call.spec().owner, ".", call.name(), "\""].iter().for_each(|part| line.extend(part.as_bytes()));
        for (_, value) in step.arguments().filter(|(_, value)| !value.is_absent()) {
            line.push(b',');
            match value {
                Value::Number(number) => write_json(line, &number),
                Value::Range(form, ends) => {
                    let (start, end, inclusive) = form.unpack(ends);
                    let parts: [&dyn DisplayJson; 4] = [&start, &end, &inclusive, &true];
                    write_json(line, &&parts[..3 + usize::from(form.excludes_start())]);
                }
                Value::Element(element) => write_json(line, &element),
                Value::List(elements) => write_json(line, &elements),
                Value::Word(word) => write_json(line, &profile.words(*call).get(usize::from(word))),
                Value::Hook(None) => line.extend(b"null"),
                Value::Hook(Some(Hook { action, at })) => _ = write!(line, "[\"{}\",{at}]", action.word()),
                Value::Modifier(modifier) => write_json(line, &modifier.map(|modifier| modifier.word())),
                Value::Handle(handle) => write_json(line, &handle),
                Value::Draw(draw) => write_json(line, &draw.to_string()),
            }
        }
        if let Some(Injection { kind, at }) = step.injection {
            let _ = write!(line, ",{{\"with\":[\"{}\",{at}]}}", kind.word());
        }
        line.push(b']');
    }
    line.extend(b"]}\n");
}

fn read_element(json: Json<'_>) -> Option<Elem> {
    if json.raw() == "null" { Some(None) } else { json.parse().map(Some) }
}

fn read_list(json: Json<'_>) -> Option<Vec<Elem>> {
    json.items()?.into_iter().map(read_element).collect()
}

pub(crate) fn read_request(line: &str, profile: &Profile) -> Option<Request> {
    let document = RawJson::parse(line).ok()?;
    let field = |name: &str| Json::of(&document).member(name);
    let steps = field("steps").items()?.into_iter().map(|step| read_step(&step.items()?, profile));
    Some(Request {
        init: read_list(field("init"))?,
        steps: steps.collect::<Option<_>>()?,
        flush: field("flush").parse()?,
        limit: field("limit").parse()?,
    })
}

fn read_step(parts: &[Json<'_>], profile: &Profile) -> Option<Step> {
    let [bind, on, key, arguments @ ..] = parts else { return None };
    let (arguments, injection) = match arguments {
        [arguments @ .., last] if last.is_object() => (arguments, Some(read_injection(last.member("with"))?)),
        _ => (arguments, None),
    };
    let key = key.text()?;
    let (owner, name) = key.split_once('.')?;
    let (bind, on) = (bind.parse()?, on.parse()?);
    profile
        .vocabulary()
        .filter(|call| call.name() == name && call.spec().owner == owner && call.has_arity(arguments.len()))
        .filter_map(|call| with_arguments(Step { bind, injection, ..Step::new(on, call) }, arguments, profile))
        // Of two calls that are written alike, such as a map's `get` and a set's, a profile has only one.
        .min_by_key(|step| !profile.has(None, step.call))
}

fn read_injection(json: Json<'_>) -> Option<Injection> {
    let kind = *InjectionKind::ALL.iter().find(|kind| json.item(0).is(kind.word()))?;
    Some(Injection { kind, at: json.item(1).parse()? })
}

/// `None` if the arguments do not suit the step's call.
fn with_arguments(mut step: Step, arguments: &[Json<'_>], profile: &Profile) -> Option<Step> {
    let call = step.call;
    for (place, (param, &json)) in call.spec().params.iter().zip(arguments).enumerate() {
        let flag = |index: usize| json.item(index).parse() == Some(true);
        let value = match param.shape() {
            Shape::Number => Value::Number(json.parse()?),
            Shape::Range => RangeForm::pack(json.item(0).parse(), json.item(1).parse(), flag(2), flag(3))?,
            Shape::Element | Shape::FurtherElement => Value::Element(read_element(json)?),
            Shape::Draw => Value::Draw(json.text()?.parse().ok()?),
            Shape::List => Value::List(read_list(json)?.into()),
            Shape::Word => Value::Word(profile.words(call).iter().position(|word| json.is(word))? as u8),
            Shape::Hook => {
                let action = HookAction::ALL.into_iter().find(|action| json.item(0).is(action.word()))?;
                Value::Hook(Some(Hook { action, at: json.item(1).parse()? }))
            }
            Shape::Modifier => Value::Modifier(Some(*call.modifiers().iter().find(|choice| json.is(choice.word()))?)),
            Shape::Handle => Value::Handle(json.parse()?),
        };
        step.set_argument(place, value);
    }
    Some(step)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::parsed;

    #[test]
    fn a_greeting_offers_just_what_its_subject_does() {
        for known in seqcheck_impls::built_ins().iter().filter(|known| known.kind() == seqcheck_impls::Kind::Correct) {
            let subject = known.subject();
            let offered = OfferedCalls::of(&[&*subject], None, &[]).unwrap();
            let hello = Hello::parse(&Hello::of(&*subject, &offered)).unwrap();
            for (origin, menu) in offered.menus.iter().cloned() {
                // Some overloads share an entry.
                let entries = Vec::from_iter(menu.into_iter().map(|call| entry(&offered.profile, origin, call)));
                for call in offered.profile.vocabulary().filter(|&call| offered.profile.has(origin, call)) {
                    let entry = entry(&offered.profile, origin, call);
                    assert_eq!(hello.offers(origin, call), entries.contains(&entry), "{}: {entry}", known.name());
                }
            }
        }
    }

    #[test]
    fn every_shape_of_argument_reads_back() {
        let java = "init [1, null]; add(-1, null); sort(reverse, throw@2); forEach(); containsAll([3, null])";
        let rust = "other = clone(); append(other); it = splice(..=3, [1]); it = drain(2..); noop(b, 7); \
                    it = splice(1<..=2, [1], loose) with hint_over@3; clear() with drop_panics@2";
        for (offered, script) in [parsed("list nulls", java), parsed("rust noop=a,b", rust)] {
            let mut line = Vec::new();
            write_request(&mut line, &script.init, &script.steps, true, 9, &offered.profile);
            let request = read_request(std::str::from_utf8(&line).unwrap(), &offered.profile).unwrap();
            assert_eq!((request.init, request.steps, request.limit), (script.init, script.steps, 9));
        }
    }
}
