//! Notices a run that has more threads ready to run than it has cores.

/// Counting threads costs a file for each, so it is done at every so many samples.
const SAMPLES_A_LOOK: u32 = 5;
/// A wrapper's pipeline or a runtime's compiler is busy for a moment only.
const FEWEST_LOOKS: u32 = 3;

#[derive(Default)]
pub struct Crowding {
    samples: u32,
    looks: u32,
    crowded_looks: u32,
}

impl Crowding {
    pub fn note_sample(&mut self, is_crowded: impl FnOnce() -> bool) {
        self.samples += 1;
        if self.samples.is_multiple_of(SAMPLES_A_LOOK) {
            self.looks += 1;
            self.crowded_looks += u32::from(is_crowded());
        }
    }

    /// For most of the run.
    pub fn was_crowded(&self) -> bool {
        self.crowded_looks >= FEWEST_LOOKS && self.crowded_looks > self.looks / 2
    }
}
