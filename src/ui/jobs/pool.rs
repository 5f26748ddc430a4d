//! The pool of workers. All runs happen there, so the page never waits.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::{Arc, Weak};

use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use crate::Experiment;
use crate::dataset::Dataset;
pub use crate::state::queue::Route;
use crate::state::queue::{Group, Queue, Task};
use crate::ui::context::Alert;
use crate::ui::host;
use crate::worker::message::{Rows, pack_request, unpack_reply};
use crate::worker::{Answer, Job, Reply, Request};

const MOST_WORKERS: usize = 8;
/// The bytes that all workers' copies of a data set may take together. A large one is run on fewer workers.
const MOST_COPIED_BYTES: f64 = 300e6;
/// A module's memory never shrinks, so a worker that has read a file larger than this is replaced.
const LARGE_FILE: usize = 5_000_000;

/// Takes a job's answer, and whether it is the last.
type Listener = Box<dyn Fn(&Job, Answer, bool)>;

struct Owner {
    link: Rc<str>,
    data: Option<Arc<Dataset>>,
    alert: Alert,
    listener: Listener,
}

#[derive(Default)]
struct Pool {
    /// Each is started when it is first needed.
    workers: [Option<Worker>; MOST_WORKERS],
    /// The data that each was last sent.
    loaded: [Option<Arc<Dataset>>; MOST_WORKERS],
    /// The rows of each data set that the page still has.
    rows: Vec<(Weak<Dataset>, Rows)>,
    queue: Queue<Owner>,
    is_halted: bool,
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
    static GENERATION: Cell<u64> = const { Cell::new(0) };
}

impl Pool {
    /// Ends a worker. Its jobs go back into the queue, but for those that [`Queue::recall`] gives up.
    fn terminate(&mut self, index: usize, has_failed: bool) -> Vec<Task<Owner>> {
        if let Some(worker) = self.workers[index].take() {
            worker.set_onmessage(None);
            worker.set_onerror(None);
            worker.terminate();
        }
        self.loaded[index] = None;
        self.queue.recall(index, has_failed)
    }

    fn rows_of(&self, data: &Arc<Dataset>) -> Option<&Rows> {
        self.rows.iter().find(|(known, _)| known.as_ptr() == Arc::as_ptr(data)).map(|(_, rows)| rows)
    }

    fn workers_for(&self, data: Option<&Arc<Dataset>>) -> usize {
        let copies = data.and_then(|data| self.rows_of(data)?.size()).map_or(f64::MAX, |size| MOST_COPIED_BYTES / size);
        (window().navigator().hardware_concurrency().min(copies) as usize).clamp(1, MOST_WORKERS)
    }

    /// Hands out every waiting job that has somewhere to go. If a worker cannot be started, says why and to whom.
    fn dispatch(&mut self) -> Result<(), (Alert, String)> {
        while let Some(Task { ticket, group, job, worker: index, .. }) = self.queue.start_next(self.is_halted) {
            let (index, group, is_bulk) = (*index, group.clone(), matches!(group.route, Route::Bulk { .. }));
            let start =
                Request::Start { ticket: *ticket, link: group.owner.link.to_string(), job: Job::clone(job), is_bulk };
            let worker = match self.workers[index].clone().map_or_else(|| start_worker(index), Ok) {
                Ok(worker) => self.workers[index].insert(worker).clone(),
                Err(message) => {
                    self.queue.recall(index, false);
                    return Err((group.owner.alert, message.as_string().unwrap_or_default()));
                }
            };
            if let Some(data) = group.owner.data.clone().filter(|data| self.loaded[index].as_ref() != Some(data)) {
                send(&worker, &Request::Load(data.clone()), self.rows_of(&data));
                self.loaded[index] = Some(data);
            }
            send(&worker, &start, None);
        }
        Ok(())
    }
}

/// Jobs on one experiment. Dropping it cancels them, and their late answers are never heard.
pub struct Jobs {
    /// Where a failure is reported.
    alert: Alert,
    generation: u64,
    link: Rc<str>,
    data: Option<Arc<Dataset>>,
}

impl Jobs {
    pub fn new(alert: Alert, experiment: &Experiment) -> Self {
        let generation = GENERATION.replace(GENERATION.get() + 1);
        Self { alert, generation, link: experiment.to_link().into(), data: experiment.problem.data.clone() }
    }

    /// `listener` takes each answer, and whether it is the last.
    pub fn submit(&self, job: Job, route: Route, listener: impl Fn(Answer, bool) + 'static) {
        self.add(
            Box::new(std::iter::once(job)),
            route,
            Box::new(move |_, answer, is_final| listener(answer, is_final)),
        );
    }

    /// A job is made only when a worker has room for it.
    pub fn submit_each(
        &self,
        jobs: impl Iterator<Item = Job> + 'static,
        route: Route,
        listener: impl Fn(&Job, Answer, bool) + 'static,
    ) {
        self.add(Box::new(jobs), route, Box::new(listener));
    }

    fn add(&self, jobs: Box<dyn Iterator<Item = Job>>, route: Route, listener: Listener) {
        let owner = Owner { link: self.link.clone(), data: self.data.clone(), alert: self.alert, listener };
        POOL.with_borrow_mut(|pool| {
            let workers = pool.workers_for(self.data.as_ref());
            pool.queue.add(Group { generation: self.generation, route, workers, owner }, jobs);
        });
        dispatch();
    }
}

impl Drop for Jobs {
    fn drop(&mut self) {
        let generation = self.generation;
        // Listeners are dropped once the pool is free again, since one may own other jobs.
        let _dropped = POOL.with_borrow_mut(|pool| {
            let busy = (0..MOST_WORKERS).filter(|&index| pool.queue.is_working_on(index, generation));
            for worker in busy.filter_map(|index| pool.workers[index].as_ref()) {
                send(worker, &Request::Cancel { generation }, None);
            }
            pool.queue.cancel(generation)
        });
        dispatch();
    }
}

fn send(worker: &Worker, request: &Request, rows: Option<&Rows>) {
    let (message, transfer) = pack_request(request, rows);
    _ = worker.post_message_with_transfer(&message, &transfer);
}

fn start_worker(index: usize) -> Result<Worker, JsValue> {
    let worker = host::start_worker()?;
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(move |event| {
        if let Some((reply, rows)) = unpack_reply(&event) {
            receive(index, reply, rows);
        }
    });
    let on_error = Closure::<dyn Fn(Event)>::new(move |event: Event| {
        event.prevent_default();
        restart(index);
    });
    worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    worker.set_onerror(Some(on_error.into_js_value().unchecked_ref()));
    Ok(worker)
}

/// Halting ends the workers outright, so it takes no time whatever they were doing. Their jobs wait, and begin again
/// when the halt is lifted.
pub fn halt(is_halted: bool) {
    POOL.with_borrow_mut(|pool| {
        if is_halted && !pool.is_halted {
            for index in 0..MOST_WORKERS {
                pool.terminate(index, false);
            }
        }
        pool.is_halted = is_halted;
    });
    dispatch();
}

fn dispatch() {
    if let Err((alert, message)) = POOL.with_borrow_mut(Pool::dispatch) {
        alert.show(message);
    }
}

fn receive(index: usize, Reply { ticket, is_final, answer }: Reply, rows: Option<Rows>) {
    let answered = POOL.with_borrow_mut(|pool| {
        let (group, job) = pool.queue.answered(ticket, is_final)?;
        if let (Answer::Data(Ok(data)), Some(rows)) = (&answer, rows) {
            pool.rows.retain(|(known, _)| known.strong_count() > 0);
            pool.rows.push((Arc::downgrade(data), rows));
        }
        if is_final && matches!(&*job, Job::Read { bytes, .. } if bytes.len() > LARGE_FILE) {
            pool.terminate(index, false);
        }
        Some((group, job))
    });
    dispatch();
    if let Some((group, job)) = answered {
        tell(&group.owner, &job, answer, is_final);
    }
}

fn tell(owner: &Owner, job: &Job, answer: Answer, is_final: bool) {
    if let Answer::Failed(message) = &answer {
        owner.alert.show(message.clone());
    }
    (owner.listener)(job, answer, is_final);
}

/// A worker has died. Its jobs are run again on a new one, once; a job that kills a second worker is reported.
fn restart(index: usize) {
    let lost =
        POOL.with_borrow_mut(|pool| pool.terminate(index, pool.workers[index].as_ref().is_some_and(host::has_started)));
    dispatch();
    let message = "A worker failed twice, so some results are missing. The experiment is kept: reload to run it again.";
    for task in lost {
        tell(&task.group.owner, &task.job, Answer::Failed(message.into()), true);
    }
}
