//! The way in for the caller's wish that a search end early.

/// Is asked often. Once it has said yes, it should go on doing so, or the search may end later.
#[derive(Clone, Copy)]
pub struct StopRequest<'a>(pub &'a dyn Fn() -> bool);

impl StopRequest<'_> {
    #[inline]
    pub fn is_requested(&self) -> bool {
        (self.0)()
    }
}
