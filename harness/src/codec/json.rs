//! Reads the protocol's JSON. nojson parses it, since serde_json would add an eighth to a user's first build.

use std::borrow::Cow;
use std::str::FromStr;

use nojson::{JsonValueKind, RawJson, RawJsonValue};

/// A value that may be absent, so that look-ups can be chained.
#[derive(Clone, Copy)]
pub(super) struct Json<'a>(Option<RawJsonValue<'a, 'a>>);

impl<'a> Json<'a> {
    pub fn of(document: &'a RawJson<'a>) -> Self {
        Json(Some(document.value()))
    }

    /// As it was written. One that is absent reads as `null`.
    pub fn raw(self) -> &'a str {
        self.0.map_or("null", RawJsonValue::as_raw_str)
    }

    pub fn is_object(self) -> bool {
        self.0.is_some_and(|value| value.kind() == JsonValueKind::Object)
    }

    /// A number or a `bool`.
    pub fn parse<T: FromStr>(self) -> Option<T> {
        self.raw().parse().ok()
    }

    pub fn text(self) -> Option<Cow<'a, str>> {
        self.0?.to_unquoted_string_str().ok()
    }

    pub fn is(self, text: &str) -> bool {
        self.text().is_some_and(|own| own == text)
    }

    pub fn items(self) -> Option<Vec<Self>> {
        Some(self.0?.to_array().ok()?.map(|item| Json(Some(item))).collect())
    }

    pub fn item(self, index: usize) -> Self {
        Json(self.0.and_then(|array| array.to_array().ok()?.nth(index)))
    }

    pub fn members(self) -> Vec<(Self, Self)> {
        let Some(Ok(members)) = self.0.map(RawJsonValue::to_object) else { return Vec::new() };
        members.map(|(name, value)| (Json(Some(name)), Json(Some(value)))).collect()
    }

    /// Of two with one name, the last counts.
    pub fn member(self, name: &str) -> Self {
        self.members().into_iter().rfind(|(known, _)| known.is(name)).map_or(Json(None), |(_, value)| value)
    }

    /// The items of an array. One that is no string is given as it was written.
    pub fn strings(self) -> Vec<String> {
        let items = self.items().unwrap_or_default();
        items.into_iter().map(|item| item.text().unwrap_or(item.raw().into()).into_owned()).collect()
    }
}
