//! An ordered partition of the vertices, and colour refinement. A cell is a range of positions, known by its
//! start. Cells and their order depend on the graph's shape alone, so an automorphism keeps them.

use super::graph::Graph;
use crate::base::{Bytes, Keyed, Numbers, sort};
use crate::numbers::{ENDLESS, mixed, narrow};
use crate::structure::budget::Budget;
use crate::trusted::StopRequest;

/// What a literal's negation counts for, where an edge counts 1.
const NEGATION: u32 = 0x1_0000;

/// A cell that was cut off the end of another.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub(super) parent: u32,
    pub(super) start: u32,
    pub(super) length: u32,
}

pub(super) struct Partition {
    /// By position, and the reverse.
    vertices: Numbers,
    positions: Numbers,
    /// By vertex.
    cells: Numbers,
    /// By cell.
    lengths: Numbers,
    pub(super) splits: Vec<Split>,
    /// The cells by which others may yet be split.
    queue: Vec<u32>,
    is_queued: Bytes,
    /// By vertex: its edges to the splitting cell.
    counts: Numbers,
    touched: Vec<u32>,
    /// By cell: how many touched vertices have been moved to its end.
    moved: Numbers,
    entries: Vec<Keyed>,
    /// A hash of the last refinement's splits.
    trace: u64,
}

impl Partition {
    /// Literals and clauses, not yet refined.
    pub(super) fn new(graph: &Graph) -> Partition {
        let count = graph.neighbours.count();
        let mut partition = Partition {
            vertices: Numbers::new(count),
            positions: Numbers::new(count),
            cells: Numbers::new(count),
            lengths: Numbers::new(count),
            splits: Vec::new(),
            queue: Vec::new(),
            is_queued: Bytes::new(count),
            counts: Numbers::new(count),
            touched: Vec::new(),
            moved: Numbers::new(count),
            entries: Vec::new(),
            trace: 0,
        };
        for vertex in 0..narrow(count) {
            let cell: u32 = if (vertex as usize) < graph.literal_count {
                0
            } else {
                narrow(graph.literal_count)
            };
            partition.put(vertex, vertex);
            partition.cells.set(vertex as usize, cell);
            partition.lengths.add(cell as usize, 1);
            partition.enqueue(cell);
        }
        partition
    }

    /// Of a refined one.
    pub(super) fn copy(&self, graph: &Graph) -> Partition {
        let mut copy = Partition::new(graph);
        for position in 0..narrow(graph.neighbours.count()) {
            let vertex = self.vertex_at(position);
            copy.put(vertex, position);
            copy.cells.set(vertex as usize, self.cell_of(vertex));
            copy.lengths.set(position as usize, self.length(position));
            copy.is_queued.set(position as usize, 0);
        }
        copy.queue.clear();
        copy.splits = self.splits.to_vec();
        copy
    }

    #[inline(always)]
    pub(super) fn vertex_at(&self, position: u32) -> u32 {
        self.vertices.get(position as usize)
    }

    #[inline(always)]
    pub(super) fn cell_of(&self, vertex: u32) -> u32 {
        self.cells.get(vertex as usize)
    }

    #[inline(always)]
    pub(super) fn length(&self, cell: u32) -> u32 {
        self.lengths.get(cell as usize)
    }

    #[inline(always)]
    pub(super) fn is_alone(&self, vertex: u32) -> bool {
        self.length(self.cell_of(vertex)) == 1
    }

    /// The vertices of a cell, or of one that has been split since it had this length.
    pub(super) fn range(&self, cell: u32, length: u32) -> Vec<u32> {
        let mut members: Vec<u32> = Vec::new();
        for position in cell..cell.saturating_add(length) {
            members.push(self.vertex_at(position));
        }
        members
    }

    /// Gives a vertex that is not alone a cell of its own, refines, and returns a hash of how that went.
    pub(super) fn single_out(
        &mut self,
        graph: &Graph,
        vertex: u32,
        budget: &mut Budget,
        stop: &StopRequest,
    ) -> u64 {
        let cell = self.cell_of(vertex);
        let last = cell.saturating_add(self.length(cell)).saturating_sub(1);
        self.swap_to(vertex, last);
        self.cut(cell, last);
        self.enqueue(last);
        self.refine(graph, budget, stop);
        self.trace
    }

    /// Goes back to when there were so many splits.
    pub(super) fn undo(&mut self, count: usize) {
        for position in (count..self.splits.len()).rev() {
            let split = self.splits[position];
            for place in split.start..split.start.saturating_add(split.length) {
                self.cells.set(self.vertex_at(place) as usize, split.parent);
            }
            self.lengths.add(split.parent as usize, split.length);
        }
        self.splits.truncate(count);
    }

    /// Splits until the vertices of a cell have equally many neighbours in each other. If the budget is spent
    /// first, the partition is of no more use.
    pub(super) fn refine(&mut self, graph: &Graph, budget: &mut Budget, stop: &StopRequest) {
        self.trace = 0;
        let mut cells: Vec<Keyed> = Vec::new();
        for _ in 0..ENDLESS {
            let next = self.queue.pop();
            let Some(splitter) = next else {
                break;
            };
            if budget.is_spent(stop) {
                break;
            }
            self.is_queued.set(splitter as usize, 0);
            self.count_edges(graph, splitter, budget);
            let mut touched = std::mem::take(&mut self.touched);
            budget.spend(touched.len().saturating_mul(3));
            cells.clear();
            for &vertex in &touched {
                self.gather(vertex, &mut cells);
            }
            sort(&mut cells);
            for cell in &cells {
                self.split(cell.item);
            }
            for &vertex in &touched {
                self.counts.set(vertex as usize, 0);
            }
            touched.clear();
            self.touched = touched;
        }
    }

    fn count_edges(&mut self, graph: &Graph, splitter: u32, budget: &mut Budget) {
        for position in splitter..splitter.saturating_add(self.length(splitter)) {
            let vertex = self.vertex_at(position);
            let neighbours = graph.neighbours.get(vertex as usize);
            budget.spend(neighbours.len().saturating_add(2));
            for &neighbour in neighbours {
                self.touch(neighbour, 1);
            }
            if (vertex as usize) < graph.literal_count {
                self.touch(vertex ^ 1, NEGATION);
            }
        }
    }

    #[inline(always)]
    fn touch(&mut self, vertex: u32, weight: u32) {
        if self.counts.get(vertex as usize) == 0 {
            self.touched.push(vertex);
        }
        self.counts.add(vertex as usize, weight);
    }

    /// Moves a touched vertex to the end of its cell, and lists the cell once.
    #[inline(always)]
    fn gather(&mut self, vertex: u32, cells: &mut Vec<Keyed>) {
        let cell = self.cell_of(vertex);
        let length = self.length(cell);
        if length > 1 {
            if self.moved.get(cell as usize) == 0 {
                cells.push(Keyed {
                    key: cell,
                    item: cell,
                });
            }
            self.moved.add(cell as usize, 1);
            let end = cell.saturating_add(length);
            self.swap_to(vertex, end.saturating_sub(self.moved.get(cell as usize)));
        }
    }

    /// By the counts. As in Hopcroft's algorithm, the largest part need not split others.
    fn split(&mut self, cell: u32) {
        let end = cell.saturating_add(self.length(cell));
        let first = end.saturating_sub(self.moved.get(cell as usize));
        self.moved.set(cell as usize, 0);
        self.sort_by_count(first, end);
        let known = self.splits.len();
        let mut largest = cell;
        let mut longest: u32 = 0;
        for position in (first.max(cell.saturating_add(1))..end).rev() {
            let count = self.counts.get(self.vertex_at(position) as usize);
            if count != self.counts.get(self.vertex_at(position - 1) as usize) {
                self.cut(cell, position);
                self.trace =
                    mixed(self.trace ^ (u64::from(position) * 0x1_0000_0000 + u64::from(count)));
                if self.length(position) > longest {
                    longest = self.length(position);
                    largest = position;
                }
            }
        }
        if self.length(cell) >= longest || self.is_queued.get(cell as usize) != 0 {
            largest = cell;
        } else {
            self.enqueue(cell);
        }
        for position in known..self.splits.len() {
            if position < self.splits.len() && self.splits[position].start != largest {
                self.enqueue(self.splits[position].start);
            }
        }
    }

    fn sort_by_count(&mut self, first: u32, end: u32) {
        let mut is_sorted = true;
        let mut last: u32 = 0;
        for position in first..end {
            let count = self.counts.get(self.vertex_at(position) as usize);
            is_sorted &= last <= count;
            last = count;
        }
        if is_sorted {
            return;
        }
        let mut entries = std::mem::take(&mut self.entries);
        entries.clear();
        for position in first..end {
            let item = self.vertex_at(position);
            let key = self.counts.get(item as usize);
            entries.push(Keyed { key, item });
        }
        sort(&mut entries);
        for offset in 0..entries.len() {
            self.put(entries[offset].item, first.saturating_add(narrow(offset)));
        }
        self.entries = entries;
    }

    /// The cell's positions from `start` on become a cell.
    fn cut(&mut self, parent: u32, start: u32) {
        let end = parent.saturating_add(self.length(parent));
        let length = end.saturating_sub(start);
        for position in start..end {
            self.cells.set(self.vertex_at(position) as usize, start);
        }
        self.lengths.set(start as usize, length);
        self.lengths
            .set(parent as usize, start.saturating_sub(parent));
        self.splits.push(Split {
            parent,
            start,
            length,
        });
    }

    fn enqueue(&mut self, cell: u32) {
        if self.is_queued.get(cell as usize) == 0 {
            self.is_queued.set(cell as usize, 1);
            self.queue.push(cell);
        }
    }

    #[inline(always)]
    fn swap_to(&mut self, vertex: u32, position: u32) {
        self.put(
            self.vertex_at(position),
            self.positions.get(vertex as usize),
        );
        self.put(vertex, position);
    }

    #[inline(always)]
    fn put(&mut self, vertex: u32, position: u32) {
        self.vertices.set(position as usize, vertex);
        self.positions.set(vertex as usize, position);
    }
}
