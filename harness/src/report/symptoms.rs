//! The other calls through which one cause has shown.

use seqcheck_model::Call;

/// A longer list is cut short.
const MOST_LISTED: usize = 8;

/// The calls' names, each once, in the order that they were met.
#[derive(Clone, Debug, Default)]
pub(crate) struct Symptoms(pub Vec<&'static str>);

impl Symptoms {
    pub fn extend(&mut self, calls: impl IntoIterator<Item = Call>) {
        for name in calls.into_iter().map(Call::name) {
            self.0.extend((!self.0.contains(&name)).then_some(name));
        }
    }

    /// The names from number `first` on, in a line, if there are any.
    pub fn listed(&self, first: usize) -> Option<String> {
        let names = self.0.get(first..).filter(|names| !names.is_empty())?;
        let listed: Vec<String> = names.iter().take(MOST_LISTED).map(|name| format!("{name}()")).collect();
        let more =
            if names.len() > MOST_LISTED { format!(" and {} more", names.len() - MOST_LISTED) } else { String::new() };
        Some(listed.join(", ") + &more)
    }
}
