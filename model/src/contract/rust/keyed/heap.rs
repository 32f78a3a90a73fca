//! Heaps, and queues of items with priorities.

use super::super::{Kind, RustCall as C, RustProfile, Trait, rules};
use super::{Entries, Keyed, Stored, refusal};
use crate::vocabulary::{Args, Effect, Outcome, Permitted, Returns};

pub(in super::super) fn asks_for_top(call: C) -> bool {
    matches!(call, C::Peek | C::Pop | C::PeekMut | C::PeekMin | C::PeekMax | C::PopMin | C::PopMax)
}

impl<'a> Keyed<'a> {
    /// Of several items with the best priority, any may come first.
    fn top(self, call: C) -> Returns<'a> {
        let (list, is_plain) = (&self.entries.list, !matches!(call, C::PeekMax | C::PopMax));
        let wants_least = matches!(call, C::PeekMin | C::PopMin) || (is_plain && self.profile.is(Trait::MinHeap));
        let mut places = 0..list.len();
        if self.profile.kind == Kind::Heap {
            return self.whole(if wants_least { places.next() } else { places.next_back() }).into();
        }
        let rank = move |entry: &Stored| if wants_least { -entry.value } else { entry.value };
        let best = places.max_by_key(|&place| rank(&list[place]));
        let is_best = move |entry: &&Stored| best.is_some_and(|best| entry.value == list[best].value);
        if list.iter().filter(is_best).nth(1).is_none() {
            return self.whole(best).into();
        }
        let accepts =
            move |outcome: &Outcome| list.iter().filter(is_best).any(|it| *outcome == Outcome::Entry(it.pair()));
        Returns::matching("any item of that priority", self.whole(best), accepts)
    }

    pub(super) fn permit_on_heap(self, call: C, args: &Args) -> Permitted<'a> {
        let item = self.find(args.value).filter(|_| call != C::Push);
        match call {
            C::Push | C::PushItem if item.is_none() && self.is_full() => refusal(),
            C::Push => Permitted::returns(rules::KEYED_INSERT, Outcome::Ok),
            C::PushItem => Permitted::returns(rules::KEYED_INSERT, self.unless_silent(call, self.value(item))),
            C::GetPriority | C::ChangePriority => Permitted::returns(rules::PRIORITY, self.value(item)),
            _ => Permitted::returns(rules::HEAP_TOP, self.top(call)),
        }
    }
}

impl Entries {
    pub(super) fn follow_heap(&mut self, call: C, args: &Args, outcome: &Outcome, profile: &RustProfile) {
        let top = match *outcome {
            Outcome::Some(key) if asks_for_top(call) => Some(key as i32),
            Outcome::Entry((key, _)) => key,
            _ => None,
        };
        if let Some(Ok(place)) = top.filter(|_| call.spec().effect != Effect::Read).map(|key| self.search(key, profile))
        {
            self.list.remove(place);
        }
        let key = args.value.unwrap_or(0);
        match call {
            C::ChangePriority | C::PeekMut if *outcome == Outcome::None => {}
            C::Push | C::PeekMut => self.put(Stored::new(key, 0), profile),
            C::PushItem | C::ChangePriority => self.put(Stored::new(key, args.further(0).unwrap_or(0)), profile),
            _ => {}
        }
    }
}
