//! Which job goes to which worker next. Waiting jobs are iterators, so 400,000 of them take no more time than one.

use std::collections::VecDeque;
use std::iter::{Peekable, once};
use std::rc::Rc;

use crate::worker::{Job, Ticket};

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    /// At once, to the worker with this number. A method's jobs go to the one that holds its checkpoints.
    To(usize),
    /// When some worker has fewer than so many bulk jobs in hand. A deeper queue suits shorter jobs.
    Bulk { depth: usize },
}

/// What some jobs have in common.
pub struct Group<T> {
    /// Groups that are given up together share a generation.
    pub generation: u64,
    pub route: Route,
    /// How many workers may be used. Each needs its own copy of the data.
    pub workers: usize,
    pub owner: T,
}

struct Waiting<T> {
    group: Rc<Group<T>>,
    jobs: Peekable<Box<dyn Iterator<Item = Rc<Job>>>>,
    has_failed_once: bool,
}

/// A job that a worker has.
pub struct Task<T> {
    pub ticket: Ticket,
    pub group: Rc<Group<T>>,
    pub job: Rc<Job>,
    pub worker: usize,
    has_failed_once: bool,
}

pub struct Queue<T> {
    waiting: VecDeque<Waiting<T>>,
    running: Vec<Task<T>>,
    tickets: u64,
}

impl<T> Default for Queue<T> {
    fn default() -> Self {
        Self { waiting: VecDeque::new(), running: Vec::new(), tickets: 0 }
    }
}

impl<T> Waiting<T> {
    fn new(group: Rc<Group<T>>, jobs: Box<dyn Iterator<Item = Rc<Job>>>, has_failed_once: bool) -> Self {
        Self { group, jobs: jobs.peekable(), has_failed_once }
    }

    /// The worker that has room for its next job.
    fn worker(&mut self, running: &[Task<T>], is_halted: bool) -> Option<usize> {
        self.jobs.peek().filter(|job| job.is_essential() || !is_halted)?;
        let in_bulk = || running.iter().filter(|task| matches!(task.group.route, Route::Bulk { .. }));
        let load = |worker: usize| in_bulk().filter(|task| task.worker == worker).count();
        match self.group.route {
            Route::To(number) => Some(number % self.group.workers),
            Route::Bulk { depth } => {
                (0..self.group.workers).min_by_key(|&worker| load(worker)).filter(|&worker| load(worker) < depth)
            }
        }
    }
}

impl<T> Queue<T> {
    pub fn add(&mut self, group: Group<T>, jobs: Box<dyn Iterator<Item = Job>>) {
        let mut waiting = Waiting::new(Rc::new(group), Box::new(jobs.map(Rc::new)), false);
        if waiting.jobs.peek().is_some() {
            self.waiting.push_back(waiting);
        }
    }

    /// Gives out the first waiting job that has somewhere to go. While halted, only the essential ones have.
    pub fn start_next(&mut self, is_halted: bool) -> Option<&Task<T>> {
        let mut places = self.waiting.iter_mut().enumerate();
        let (place, worker) = places.find_map(|(place, it)| Some((place, it.worker(&self.running, is_halted)?)))?;
        let Waiting { group, jobs, has_failed_once } = &mut self.waiting[place];
        self.tickets += 1;
        let ticket = Ticket { generation: group.generation, number: self.tickets };
        self.running.push(Task {
            ticket,
            group: group.clone(),
            job: jobs.next()?,
            worker,
            has_failed_once: *has_failed_once,
        });
        if jobs.peek().is_none() {
            self.waiting.remove(place);
        }
        self.running.last()
    }

    /// The job that an answer is to, unless it has been given up or handed out again.
    pub fn answered(&mut self, ticket: Ticket, is_final: bool) -> Option<(Rc<Group<T>>, Rc<Job>)> {
        let place = self.running.iter().position(|task| task.ticket == ticket)?;
        let found = (self.running[place].group.clone(), self.running[place].job.clone());
        if is_final {
            self.running.remove(place);
        }
        Some(found)
    }

    /// Whether a worker has some job of this generation.
    pub fn is_working_on(&self, worker: usize, generation: u64) -> bool {
        self.running.iter().any(|task| task.worker == worker && task.ticket.generation == generation)
    }

    /// Gives up a generation's jobs, and returns their groups.
    pub fn cancel(&mut self, generation: u64) -> Vec<Rc<Group<T>>> {
        let running = self.running.extract_if(.., |task| task.ticket.generation == generation).map(|task| task.group);
        let waiting = self.waiting.iter().filter(|it| it.group.generation == generation).map(|it| it.group.clone());
        let groups = running.chain(waiting).collect();
        self.waiting.retain(|it| it.group.generation != generation);
        groups
    }

    /// Puts a worker's jobs back at the head of the queue. If it `has_failed`, the jobs that have now lost two workers
    /// are returned instead.
    pub fn recall(&mut self, worker: usize, has_failed: bool) -> Vec<Task<T>> {
        let recalled = self.running.extract_if(.., |task| task.worker == worker);
        let (lost, again): (Vec<_>, Vec<_>) = recalled.partition(|task| has_failed && task.has_failed_once);
        for task in again.into_iter().rev() {
            self.waiting.push_front(Waiting::new(
                task.group,
                Box::new(once(task.job)),
                has_failed || task.has_failed_once,
            ));
        }
        lost
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    fn add(queue: &mut Queue<()>, generation: u64, route: Route, jobs: impl Iterator<Item = Job> + 'static) {
        queue.add(Group { generation, route, workers: 2, owner: () }, Box::new(jobs));
    }

    fn start_all(queue: &mut Queue<()>, is_halted: bool) -> Vec<(Ticket, usize)> {
        std::iter::from_fn(|| queue.start_next(is_halted).map(|task| (task.ticket, task.worker))).collect()
    }

    #[test]
    fn an_endless_group_is_read_only_as_far_as_the_workers_have_room() {
        let (mut queue, made) = (Queue::default(), Rc::new(Cell::new(0)));
        let counter = made.clone();
        add(&mut queue, 1, Route::Bulk { depth: 2 }, (1..).map(move |count| counter.set(count)).map(|()| Job::Cell));
        add(&mut queue, 2, Route::To(3), once(Job::Assumptions));
        let started = start_all(&mut queue, false);
        assert_eq!(started.iter().map(|task| task.1).collect::<Vec<_>>(), [0, 1, 0, 1, 1]);
        assert!(queue.answered(started[1].0, false).is_some() && start_all(&mut queue, false).is_empty());
        queue.answered(started[1].0, true);
        assert_eq!((start_all(&mut queue, false)[0].1, made.get()), (1, 6));
        assert_eq!([0, 1].map(|worker| queue.is_working_on(worker, 2)), [false, true]);
        queue.cancel(1);
        assert!(queue.answered(started[0].0, true).is_none() && start_all(&mut queue, false).is_empty());
    }

    #[test]
    fn a_halt_lets_only_essential_jobs_through() {
        let mut queue = Queue::default();
        add(&mut queue, 1, Route::To(0), once(Job::Cell));
        add(&mut queue, 2, Route::To(0), once(Job::Describe { point: 0 }));
        assert_eq!([true, false].map(|is_halted| start_all(&mut queue, is_halted)[0].0.generation), [2, 1]);
    }

    #[test]
    fn a_job_is_lost_with_its_second_worker_and_never_by_a_halt() {
        let mut queue = Queue::default();
        add(&mut queue, 1, Route::To(0), once(Job::Cell));
        let lost = [false, true, false, true].map(|has_failed| {
            let ticket = start_all(&mut queue, false)[0].0;
            let lost = queue.recall(0, has_failed).len();
            assert!(queue.answered(ticket, true).is_none());
            lost
        });
        assert_eq!((lost, start_all(&mut queue, false).len()), ([0, 0, 0, 1], 0));
    }
}
