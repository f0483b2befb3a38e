//! What one worker has borrowed and lent. A worker without nodes asks another for half of its stack. Once those are
//! all refuted, by itself or by others to whom it has lent parts, it tells the lender.

use super::loans::{lend_half, read_nodes, settle};
use super::nodes::{Node, SLOTS};
use crate::numbers::narrow;
use crate::trusted::Crew;

// A note starts with one of these, and the sender.
const WANTING: u32 = 0;
const LENDING: u32 = 1;
const REFUTED: u32 = 2;

/// Nodes that a worker has borrowed together.
pub(super) struct Job {
    lender: usize,
    roots: Vec<Node>,
    loans: Vec<Node>,
}

pub(super) struct Ledger {
    /// The job whose nodes are on the stack.
    job: Job,
    /// Those that wait only for their loans, and those that are not begun.
    waiting: Vec<Job>,
    coming: Vec<Job>,
    /// The worker that has last asked for nodes, and the one that this has asked.
    wanting: Option<usize>,
    asked: usize,
    /// Whether it has asked since it last had nodes.
    has_asked: bool,
}

impl Job {
    fn of(lender: usize, roots: Vec<Node>) -> Job {
        Job {
            lender,
            roots,
            loans: Vec::new(),
        }
    }

    /// Once no loan is out, tells the lender of the roots. True if one was the whole tree.
    //@ requires HasBase(crew) ==> IsCovered(BaseOf(crew), self)
    //@ ensures HasBase(crew) ==> IsCovered(BaseOf(crew), self) && !result
    fn report(&mut self, crew: &Crew) -> bool {
        //@ ghost model := BaseOf(crew)
        if !self.loans.is_empty() {
            return false;
        }
        //@ NoNode(model, self.loans);
        //@ invariant HasBase(crew) ==> !SomeNodeAgrees(model, self.roots)
        //@ decreases |self.roots|
        loop {
            //@ LastNode(model, self.roots);
            let top = self.roots.pop();
            let Some(root) = top else {
                return false;
            };
            let negation = root.negation();
            if let Some(clause) = negation {
                if clause.is_empty() {
                    return true;
                }
                let note = note_of(REFUTED, crew);
                crew.send(self.lender, &clause, &note);
            }
        }
    }
}

impl Ledger {
    /// The first worker has borrowed the root.
    //@ ghost stack: seq<Node>
    //@ ensures IsBalanced(result, stack, crew)
    pub(super) fn new(crew: &Crew) -> Ledger {
        let number = crew.number();
        let mut coming: Vec<Job> = Vec::new();
        if number == 0 {
            coming.push(Job::of(0, vec![Node::root(); 1]));
        }
        Ledger {
            job: Job::of(number, Vec::new()),
            waiting: Vec::new(),
            coming,
            wanting: None,
            asked: number,
            has_asked: false,
        }
    }

    /// Returns how many nodes it has borrowed.
    //@ ghost stack: seq<Node>
    //@ requires IsBalanced(self, stack, crew)
    //@ ensures IsBalanced(self, stack, crew)
    pub(super) fn read_messages(&mut self, crew: &Crew) -> usize {
        //@ ghost model := BaseOf(crew)
        let number = crew.number();
        let backlog = crew.backlog(number);
        let mut clause: Vec<u32> = Vec::new();
        let mut note: Vec<u32> = Vec::new();
        let mut borrowed: usize = 0;
        //@ invariant IsBalanced(self, stack, crew)
        for _ in 0..backlog {
            let has_message = crew.receive(&mut clause, &mut note);
            if !has_message || note.len() < 2 {
                break;
            }
            let sender = note[1] as usize;
            if note[0] == WANTING {
                self.wanting = Some(sender);
            } else if note[0] == LENDING {
                let roots = read_nodes(&note[2..note.len()]);
                borrowed = borrowed.saturating_add(roots.len());
                self.coming.push(Job::of(sender, roots));
            } else {
                //@ assert HasBase(crew) ==> HasTrueCode(model, clause);
                settle(&mut self.job.loans, &clause);
                settle_all(&mut self.waiting, &clause);
            }
        }
        borrowed
    }

    /// Returns the next job's nodes, if there is one.
    //@ ghost crew: Crew
    //@ ghost stack: seq<Node>
    //@ requires IsBalanced(self, stack, crew) && stack == []
    //@ ensures IsBalanced(self, result, crew)
    pub(super) fn change_job(&mut self) -> Vec<Node> {
        //@ NoNode(BaseOf(crew), stack);
        if !self.job.roots.is_empty() {
            let roots = std::mem::take(&mut self.job.roots);
            let loans = std::mem::take(&mut self.job.loans);
            self.waiting.push(Job {
                lender: self.job.lender,
                roots,
                loans,
            });
        }
        let next = self.coming.pop();
        if let Some(job) = next {
            self.job = job;
            self.has_asked = false;
        }
        self.job.roots.to_vec()
    }

    /// Tells the lenders of the jobs that are done. True if one was the whole tree.
    //@ ghost stack: seq<Node>
    //@ requires IsBalanced(self, stack, crew)
    //@ ensures IsBalanced(self, stack, crew) && (result ==> !HasBase(crew))
    pub(super) fn report(&mut self, crew: &Crew) -> bool {
        let mut rest = std::mem::take(&mut self.waiting);
        let mut is_refuted = false;
        //@ invariant HasBase(crew) ==> AreCovered(BaseOf(crew), rest) && AreCovered(BaseOf(crew), self.waiting) && !is_refuted
        //@ decreases |rest|
        loop {
            let last = rest.pop();
            let Some(mut job) = last else {
                return is_refuted;
            };
            let was_whole = job.report(crew);
            is_refuted |= was_whole;
            if !job.roots.is_empty() {
                self.waiting.push(job);
            }
        }
    }

    /// Asks the next worker for nodes, and waits a moment.
    pub(super) fn ask(&mut self, crew: &Crew) {
        let number = crew.number();
        let size = crew.size();
        for _ in 0..2usize {
            self.asked = if self.asked == 0 {
                size.saturating_sub(1)
            } else {
                self.asked - 1
            };
            if self.asked != number {
                let note = note_of(WANTING, crew);
                let backlog = crew.backlog(self.asked);
                // Requests must not pile up. Before the first, the backlog is rather this worker's reports.
                if backlog <= size || !self.has_asked {
                    send_note(crew, self.asked, &note);
                }
                self.has_asked = true;
                break;
            }
        }
        crew.wait();
    }

    /// Only if the stack has more than its next batch can take.
    //@ requires IsBalanced(self, stack, crew)
    //@ ensures IsBalanced(self, stack, crew)
    pub(super) fn lend(&mut self, stack: &mut Vec<Node>, crew: &Crew) {
        //@ ghost model := BaseOf(crew)
        let Some(borrower) = self.wanting else {
            return;
        };
        if stack.len() > SLOTS {
            self.wanting = None;
            let mut note = note_of(LENDING, crew);
            lend_half(stack, &mut self.job.loans, &mut note);
            send_note(crew, borrower, &note);
        }
    }

    /// The part of the whole tree that the job has not lent.
    pub(super) fn own_share(&self) -> u64 {
        let whole = share_of(&self.job.roots);
        let lent = share_of(&self.job.loans);
        whole.saturating_sub(lent)
    }
}

//@ ghost model: seq<bool>
//@ ensures HasTrueCode(model, clause) && AreCovered(model, old(jobs)) ==> AreCovered(model, jobs)
fn settle_all(jobs: &mut [Job], clause: &[u32]) {
    //@ invariant HasTrueCode(model, clause) && AreCovered(model, old(jobs)) ==> AreCovered(model, jobs)
    for job in jobs.iter_mut() {
        settle(&mut job.loans, clause);
    }
}

pub(super) fn share_of(nodes: &[Node]) -> u64 {
    let mut sum: u64 = 0;
    for node in nodes {
        sum = sum.saturating_add(node.share);
    }
    sum
}

fn note_of(kind: u32, crew: &Crew) -> Vec<u32> {
    let number = crew.number();
    let mut note: Vec<u32> = vec![kind; 2];
    note[1] = narrow(number);
    note
}

/// With a tautology for its clause.
fn send_note(crew: &Crew, worker: usize, note: &[u32]) {
    let mut tautology: Vec<u32> = vec![0; 2];
    tautology[1] = 1;
    //@ assert tautology[0] in tautology && tautology[1] in tautology;
    crew.send(worker, &tautology, note);
}
