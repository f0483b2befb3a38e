//! The way out for what a search has to tell while it runs. Nothing comes back but two wishes.

type Callback<'a, T> = &'a dyn Fn(&[T]);

/// Takes the events of the [journal](crate::journal), and the numbers of progress lines.
#[derive(Clone, Copy, Default)]
pub struct Sink<'a> {
    pub on_events: Option<Callback<'a, u32>>,
    pub on_progress: Option<Callback<'a, u64>>,
}

impl Sink<'_> {
    #[inline]
    pub fn wants_proof(&self) -> bool {
        self.on_events.is_some()
    }

    #[inline]
    pub fn wants_progress(&self) -> bool {
        self.on_progress.is_some()
    }

    /// `words` holds whole events.
    pub fn write(&self, words: &[u32]) {
        if let Some(on_events) = &self.on_events {
            on_events(words);
        }
    }

    pub fn report(&self, numbers: &[u64]) {
        if let Some(on_progress) = &self.on_progress {
            on_progress(numbers);
        }
    }
}
