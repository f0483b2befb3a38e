//! Focused mode's order: variable move-to-front (VMTF), a list with the last bumped at its end.

use crate::formula::MAX_VARIABLES;
use crate::numbers::narrow;

pub(crate) const NO_VARIABLE: u32 = 0xffff_ffff;

#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub(crate) previous: u32,
    next: u32,
    /// Grows along the list.
    pub(crate) stamp: u32,
}

#[derive(Clone)]
pub(crate) struct Queue {
    links: Vec<Link>,
    last: u32,
    /// All variables after this one have values.
    pub(crate) cursor: u32,
    cursor_stamp: u32,
}

fn no_link() -> Link {
    Link {
        previous: NO_VARIABLE,
        next: NO_VARIABLE,
        stamp: 0,
    }
}

impl Queue {
    pub(crate) fn new() -> Queue {
        Queue {
            links: Vec::new(),
            last: NO_VARIABLE,
            cursor: NO_VARIABLE,
            cursor_stamp: 0,
        }
    }

    pub(crate) fn grow(&mut self, variable_count: usize) {
        let known = self.links.len();
        self.links
            .resize(variable_count.min(MAX_VARIABLES), no_link());
        for variable in known..variable_count {
            self.append(narrow(variable));
        }
        self.rewind();
    }

    /// Likewise, but the new variables are decided last.
    pub(crate) fn grow_in_front(&mut self, variable_count: usize) {
        let known = self.links.len();
        if known >= variable_count {
            return;
        }
        let mut first = self.last as usize;
        for _ in 0..known {
            if self.link(narrow(first)).previous != NO_VARIABLE {
                first = self.link(narrow(first)).previous as usize;
            }
        }
        self.links
            .resize(variable_count.min(MAX_VARIABLES), no_link());
        for variable in known..self.links.len() {
            if first < self.links.len() {
                self.links[first].previous = narrow(variable);
            }
            self.links[variable].next = narrow(first);
            first = variable;
        }
        self.stamp_anew();
        self.rewind();
    }

    /// Puts the first variable at the end, and so on.
    pub(crate) fn reverse(&mut self) {
        self.last = NO_VARIABLE;
        for variable in (0..narrow(self.links.len())).rev() {
            self.append(variable);
        }
        self.rewind();
    }

    #[inline(always)]
    pub(crate) fn link(&self, variable: u32) -> Link {
        if (variable as usize) < self.links.len() {
            self.links[variable as usize]
        } else {
            no_link()
        }
    }

    /// For when it is not known which variables have values.
    pub(crate) fn rewind(&mut self) {
        self.point_at(self.last);
    }

    #[inline(always)]
    pub(crate) fn point_at(&mut self, variable: u32) {
        self.cursor = variable;
        self.cursor_stamp = self.link(variable).stamp;
    }

    #[inline(always)]
    pub(crate) fn note_unset(&mut self, variable: u32) {
        if self.link(variable).stamp > self.cursor_stamp {
            self.point_at(variable);
        }
    }

    /// For a variable that has a value.
    #[inline(always)]
    pub(crate) fn bump(&mut self, variable: u32) {
        let link = self.link(variable);
        if link.next as usize >= self.links.len() {
            return;
        }
        if variable == self.cursor {
            self.point_at(link.next);
        }
        self.links[link.next as usize].previous = link.previous;
        if (link.previous as usize) < self.links.len() {
            self.links[link.previous as usize].next = link.next;
        }
        self.append(variable);
    }

    #[inline(always)]
    fn append(&mut self, variable: u32) {
        if self.link(self.last).stamp == u32::MAX {
            self.stamp_anew();
        }
        let stamp = self.link(self.last).stamp.saturating_add(1);
        if (self.last as usize) < self.links.len() {
            self.links[self.last as usize].next = variable;
        }
        if (variable as usize) < self.links.len() {
            self.links[variable as usize] = Link {
                previous: self.last,
                next: NO_VARIABLE,
                stamp,
            };
        }
        self.last = variable;
    }

    #[cold]
    fn stamp_anew(&mut self) {
        let mut variable = self.last as usize;
        for stamp in (0..narrow(self.links.len())).rev() {
            if variable < self.links.len() {
                self.links[variable].stamp = stamp + 1;
                variable = self.links[variable].previous as usize;
            }
        }
        self.point_at(self.cursor);
    }
}
