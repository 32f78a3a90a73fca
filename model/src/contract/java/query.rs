//! Calls on a collection that only read it, or open a handle on it.

use super::arguments::permit_null;
use super::members::Members;
use super::window::{Shows, Window};
use super::{JavaCall as C, JavaModel, Owner, rules};
use crate::vocabulary::Exception::{ArrayStore, EmptyStack, IllegalArgument, IndexOutOfBounds, NoSuchElement};
use crate::vocabulary::{Args, Elem, Outcome, Param, Permitted, Returns, same_elements};

/// What `toArray(n)` finds in its array.
const FILLER: Elem = Some(-1);

/// The elements that a call looks for.
pub(super) fn probes(call: C, args: &Args) -> &[Elem] {
    if call.call().takes(Param::Probe) {
        std::slice::from_ref(&args.value)
    } else if call.call().takes(Param::Probes) {
        &args.values
    } else {
        &[]
    }
}

impl JavaModel {
    pub(super) fn permit_query<'a>(&'a self, window: &Window, call: C, args: &'a Args) -> Permitted<'a> {
        if (call.is_keyed() || window.shows == Shows::Entries)
            && let Some(permitted) = self.permit_keyed_query(window, call, args)
        {
            return permitted;
        }
        let len = self.len(window);
        let index = args.size(0);
        match call {
            C::Size => Permitted::returns(rules::SIZE, Outcome::count(len)),
            C::IsEmpty | C::StackEmpty => Permitted::returns(rules::SIZE, Outcome::Bool(len == 0)),
            C::Get if index >= len => Permitted::throws(rules::BOUNDS, IndexOutOfBounds),
            C::Get => Permitted::returns(rules::GET, Outcome::element(self.at(window, index))),
            C::Peek | C::Element if self.chooses_head(window, call) => {
                Permitted::returns(rules::PEEK_END, self.possible_heads(window))
            }
            C::Peek | C::PeekFirst | C::Element | C::GetFirst | C::ListGetFirst if len > 0 => {
                Permitted::returns(rules::PEEK_END, Outcome::element(self.at(window, 0)))
            }
            C::PeekLast | C::GetLast | C::ListGetLast | C::StackPeek if len > 0 => {
                Permitted::returns(rules::PEEK_END, Outcome::element(self.at(window, len - 1)))
            }
            C::Peek | C::PeekFirst | C::PeekLast => Permitted::returns(rules::EMPTY_NULL, Outcome::Null),
            C::Element | C::GetFirst | C::GetLast | C::ListGetFirst | C::ListGetLast => {
                Permitted::throws(rules::EMPTY_THROWS, NoSuchElement)
            }
            C::StackPeek => Permitted::throws(rules::STACK_EMPTY, EmptyStack),
            C::Clone | C::RoundTrip | C::CopyConstruct => Permitted::returns(rules::COPY, Outcome::Ok),
            C::ListIteratorAt if index > len => Permitted::throws(rules::BOUNDS, IndexOutOfBounds),
            C::SubList => {
                let [from, to] = args.numbers;
                Permitted::returns(rules::SUB_LIST, Outcome::Ok)
                    .must(from < 0 || to > len as i64 || from > to, rules::SUB_LIST_BOUNDS, IndexOutOfBounds)
                    .may(from > to, IllegalArgument)
            }
            C::ToArrayOfStrings => Permitted::throws(rules::ARRAY_STORE, ArrayStore),
            C::EqualsObject => Permitted::returns(rules::EQUALS_OBJECT, Outcome::Bool(call.word(args) == "itself")),
            C::Equals | C::EqualsOf | C::SetEquals | C::SetEqualsList | C::SetEqualsOf => {
                Permitted::returns(rules::EQUALS, Outcome::Bool(is_equal(&self.content(window), call, args)))
            }
            C::ContainsItself => self.tolerate_probes(
                Permitted::returns(rules::CONTAINS, Outcome::Bool(true)),
                window,
                &self.content(window),
            ),
            _ if call.passes_null() => permit_null(call, len > 0),
            _ if call.spec().binds != crate::vocabulary::Binds::Nothing => Permitted::returns(rules::OPEN, Outcome::Ok),
            _ => self.tolerate_probes(self.permit_scan(window, call, args), window, probes(call, args)),
        }
    }

    fn permit_scan<'a>(&'a self, window: &Window, call: C, args: &'a Args) -> Permitted<'a> {
        let content = self.content(window);
        let ordered = self.profile.is_ordered();
        let first = || content.iter().position(|&held| held == args.value);
        let last = || content.iter().rposition(|&held| held == args.value);
        let hashes = || content.iter().map(|element| element.unwrap_or(0));
        let (rule, outcome) = match call {
            C::ToArray => return Permitted::returns(rules::CONTENT, Returns::elements(content, ordered)),
            C::ToArrayBy => return Permitted::returns(rules::TO_ARRAY_OF, Returns::elements(content, ordered)),
            C::ToArrayOverwritten => {
                return Permitted::returns(rules::FRESH_ARRAY, Returns::elements(content, ordered));
            }
            C::Stream => return Permitted::returns(rules::STREAM_SEQUENTIAL, Returns::elements(content, ordered)),
            C::ForEach => return self.permit_visit(rules::FOR_EACH, content, args.hook),
            C::StreamForEachOrdered => {
                return Permitted::returns(rules::STREAM_ORDERED, Returns::elements(content, ordered));
            }
            C::StreamForEach => return Permitted::returns(rules::STREAM, Returns::AnyOrder(content)),
            C::ToArrayOf => return Permitted::returns(rules::TO_ARRAY_OF, filled(&content, args.size(0), ordered)),
            C::ToString => return Permitted::returns(rules::TO_STRING, self.spelled(&content)),
            _ if matches!(call.owner(), Owner::Collections | Owner::Lists) => {
                return super::algorithms::permit_search(&content, call, args);
            }
            C::Contains => (rules::CONTAINS, Outcome::Bool(first().is_some())),
            C::ContainsAll | C::ContainsAllOf => {
                (rules::CONTAINS, Outcome::Bool(Members::of(&args.values).are_all_in(&content)))
            }
            C::IndexOf => (rules::INDEX_OF, Outcome::index(first())),
            C::LastIndexOf => (rules::INDEX_OF, Outcome::index(last())),
            C::StackSearch => (rules::STACK_SEARCH, Outcome::index(last().map(|index| content.len() - index))),
            C::HashCode => {
                let hash = hashes().fold(1_i32, |hash, next| hash.wrapping_mul(31).wrapping_add(next));
                (rules::HASH_CODE, Outcome::Int(hash.into()))
            }
            C::SetHashCode => (rules::HASH_CODE, Outcome::Int(hashes().fold(0, i32::wrapping_add).into())),
            _ => unreachable!("{call:?} is not a query on a collection"),
        };
        Permitted::returns(rule, outcome)
    }
}

fn is_equal(content: &[Elem], call: C, args: &Args) -> bool {
    match (call, call.word(args)) {
        (C::Equals, _) | (C::EqualsOf, "linkedList") => *content == *args.values,
        (C::SetEquals, _) | (C::SetEqualsOf, "set") => Members::of(content) == Members::of(&args.values),
        _ => false,
    }
}

fn filled(content: &[Elem], places: usize, ordered: bool) -> Returns<'static> {
    let len = content.len();
    let spare = std::iter::once(None).chain(std::iter::repeat(FILLER)).take(places.saturating_sub(len));
    let array: Vec<Elem> = content.iter().copied().chain(spare).collect();
    if ordered {
        return Outcome::List(array).into();
    }
    Returns::matching(
        "the elements in any order, then the spare places",
        Outcome::List(array.clone()),
        move |outcome| {
            let halves = outcome.as_list().and_then(|seen| seen.split_at_checked(len));
            halves.is_some_and(|(elements, spare)| same_elements(elements, &array[..len]) && *spare == array[len..])
        },
    )
}
