//! The calls on a sequence that concern its length or a single element. Most steps are of this sort.

use super::{Content, RustCall as C, RustProfile, rules};
use crate::vocabulary::{Args, Effect, Elem, Outcome, Param, Permitted, Returns, Rule};

impl C {
    #[inline]
    pub fn is_on_element(self) -> bool {
        use C::*;
        matches!(self, Len | IsEmpty | IsFull | Get | Index | Front | Back | First | Last | Set | Swap)
            || matches!(self, GetMut | IndexMut | FrontMut | BackMut | FirstMut | LastMut)
            || matches!(self, Push | PushBack | PushFront | TryPush | Insert | TryInsert)
            || matches!(self, Pop | PopBack | PopFront | Remove | SwapRemove | SwapRemoveBack | SwapRemoveFront)
    }
}

/// Follows a call that has only one permitted outcome, if it had that one. Most steps end here.
#[inline(always)]
pub(super) fn follow_if_expected(
    profile: &RustProfile,
    content: &mut Content,
    call: C,
    args: &Args,
    outcome: &Outcome,
) -> Option<Rule> {
    let (rule, expected) = sole_return(profile, content, call, args)?;
    // It owns nothing, and the compiler would not see that.
    std::mem::ManuallyDrop::new(expected).is(outcome).then(|| follow(content, call, args, rule))?;
    Some(rule)
}

/// For a collection that overwrites. Crates differ on which element an insertion evicts from a full ring, and on
/// what a cache does that a panic has left with one entry too many.
#[inline]
pub(super) fn specifies(profile: &RustProfile, len: usize, call: C) -> bool {
    profile.fits(len + usize::from(matches!(call, C::Insert | C::TryInsert)))
}

/// The index that a call aims at. It may lie past the end.
#[inline(always)]
fn target(call: C, args: &Args, len: usize) -> usize {
    match call {
        C::Front | C::First | C::FrontMut | C::FirstMut | C::PopFront => 0,
        C::Back | C::Last | C::BackMut | C::LastMut | C::Pop | C::PopBack => len.wrapping_sub(1),
        _ => args.size(0),
    }
}

/// What the call must return, unless it must fail or finds the sequence full.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sole_return(profile: &RustProfile, content: &[Elem], call: C, args: &Args) -> Option<(Rule, Outcome)> {
    let len = content.len();
    let rule = match call {
        C::Len => return Some((rules::LEN, Outcome::count(len))),
        C::IsEmpty => return Some((rules::LEN, Outcome::Bool(len == 0))),
        C::IsFull => return Some((rules::LEN, Outcome::Bool(!profile.fits(len + 1)))),
        C::Swap | C::Insert | C::TryInsert if is_out_of_bounds(call, args, len) => return None,
        C::Swap => return Some((rules::EDIT, Outcome::Ok)),
        C::Push | C::PushBack | C::PushFront | C::TryPush | C::Insert | C::TryInsert => {
            return if profile.fits(len + 1) { Some((rules::INSERT, Outcome::Ok)) } else { None };
        }
        C::Pop | C::PopBack | C::PopFront | C::Remove | C::SwapRemove | C::SwapRemoveBack | C::SwapRemoveFront => {
            rules::REMOVE
        }
        _ => rules::GET,
    };
    match (content.get(target(call, args, len)).copied().flatten(), profile.is_fallible(call)) {
        (Some(element), true) => Some((rule, Outcome::Some(element.into()))),
        (Some(element), false) => Some((rule, Outcome::Int(element.into()))),
        (None, true) => Some((rules::ABSENT, Outcome::None)),
        (None, false) => None,
    }
}

#[inline(always)]
fn is_out_of_bounds(call: C, args: &Args, len: usize) -> bool {
    match call {
        C::Swap => args.size(0) >= len || args.size(1) >= len,
        C::Insert | C::TryInsert => args.size(0) > len,
        _ => false,
    }
}

pub(super) fn permit(profile: &RustProfile, content: &[Elem], call: C, args: &Args) -> Permitted<'static> {
    if let Some((rule, outcome)) = sole_return(profile, content, call, args) {
        // With a minimum length, a removal's result type is there for the refusal, and says nothing of a bad index.
        let may_panic = rule == rules::ABSENT && profile.min_len > 0 && call.spec().effect == Effect::Shrink;
        if may_panic { Permitted::returns(rule, outcome).or_panics() } else { Permitted::returns(rule, outcome) }
    } else if is_out_of_bounds(call, args, content.len()) {
        refusal(profile, rules::BOUNDS, call, args).or_panics()
    } else if call.spec().effect == Effect::Grow {
        when_full(profile, content, call, args)
    } else {
        Permitted::panics(rules::ABSENT)
    }
}

fn when_full(profile: &RustProfile, content: &[Elem], call: C, args: &Args) -> Permitted<'static> {
    if !profile.overwrites || call == C::TryPush {
        return refusal(profile, rules::FULL, call, args);
    }
    let far_end = if call == C::PushFront { content.last() } else { content.first() };
    let evicted = Outcome::option(far_end.copied().or(Some(args.value)));
    let accepts = move |outcome: &Outcome| *outcome == Outcome::Ok || *outcome == evicted;
    Permitted::returns(rules::OVERWRITE, Returns::matching("success, or the evicted element", Outcome::Ok, accepts))
}

/// A write that cannot be made. Some crates refuse by handing the element back.
pub(super) fn refusal(profile: &RustProfile, rule: Rule, call: C, args: &Args) -> Permitted<'static> {
    if !profile.is_fallible(call) {
        return Permitted::panics(rule);
    }
    let handed_back = call.call().takes(Param::Value).then(|| Outcome::option(Some(args.value)));
    let accepts = move |outcome: &Outcome| *outcome == Outcome::Err || Some(outcome) == handed_back.as_ref();
    Permitted::returns(rule, Returns::matching("a refusal", Outcome::Err, accepts))
}

/// `rule` is the one that permitted the outcome, and so says whether the call took effect.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn follow(content: &mut Content, call: C, args: &Args, rule: Rule) {
    if rule == rules::ABSENT || rule == rules::BOUNDS || rule == rules::FULL {
        return;
    }
    let (len, value) = (content.len(), args.value);
    let target = target(call, args, len);
    match call {
        C::Push | C::PushBack | C::TryPush => content.push_back(value),
        C::PushFront => content.push_front(value),
        C::Insert | C::TryInsert => content.insert(target, value),
        C::Pop | C::PopBack => content.truncate(len - 1),
        C::PopFront => content.skip(1),
        C::Remove => content.remove(target),
        C::SwapRemove | C::SwapRemoveBack => {
            content.swap(target, len - 1);
            content.truncate(len - 1);
        }
        C::SwapRemoveFront => {
            content.swap(target, 0);
            content.skip(1);
        }
        C::GetMut | C::IndexMut | C::FrontMut | C::BackMut | C::FirstMut | C::LastMut | C::Set => {
            content[target] = value;
        }
        C::Swap => content.swap(target, args.size(1)),
        _ => {}
    }
    match call {
        C::PushFront if rule == rules::OVERWRITE => content.truncate(len),
        _ if rule == rules::OVERWRITE => content.skip(1),
        _ => {}
    }
}
