//! The pool of workers. All runs happen there, so the page never waits.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::window;
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use crate::Experiment;
use crate::dataset::Dataset;
use crate::ui::context::Alert;
use crate::ui::host;
use crate::worker::serve::{pack, unpack};
use crate::worker::{Answer, Job, Reply, Request, Ticket};

const MOST_WORKERS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub enum Route {
    /// At once, to the worker with this number. A method's jobs go to the one that holds its checkpoints.
    To(usize),
    /// When some worker has fewer than so many bulk jobs in hand. A deeper queue suits shorter jobs.
    Bulk { depth: usize },
}

/// Takes an answer, and whether it is the last.
pub type Listener = Rc<dyn Fn(Answer, bool)>;

struct Task {
    ticket: Ticket,
    link: Rc<str>,
    data: Option<Arc<Dataset>>,
    job: Job,
    route: Route,
    listener: Listener,
    /// `None` while it waits.
    worker: Option<usize>,
    has_failed_once: bool,
}

#[derive(Default)]
struct Pool {
    /// Each is started when it is first needed.
    workers: Vec<Option<Worker>>,
    /// The data that each was last sent.
    loaded: [Option<Arc<Dataset>>; MOST_WORKERS],
    tasks: Vec<Task>,
    /// While it is halted, only the jobs that draw a landscape or read a file are handed out.
    is_halted: bool,
}

impl Pool {
    fn terminate(&mut self, index: usize) {
        if let Some(worker) = self.workers[index].take() {
            worker.set_onmessage(None);
            worker.set_onerror(None);
            worker.terminate();
        }
        self.loaded[index] = None;
    }
}

thread_local! {
    static POOL: RefCell<Pool> = RefCell::default();
    static COUNTER: Cell<u64> = const { Cell::new(0) };
}

fn next_number() -> u64 {
    COUNTER.replace(COUNTER.get() + 1)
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
        Self {
            alert,
            generation: next_number(),
            link: experiment.to_link().into(),
            data: experiment.problem.data.clone(),
        }
    }

    pub fn submit(&self, job: Job, route: Route, listener: impl Fn(Answer, bool) + 'static) {
        self.submit_all(vec![(job, route, Rc::new(listener))]);
    }

    pub fn submit_all(&self, jobs: Vec<(Job, Route, Listener)>) {
        let (alert, generation) = (self.alert, self.generation);
        let task = |(job, route, listener): (Job, Route, Listener)| Task {
            ticket: Ticket { generation, number: next_number() },
            link: self.link.clone(),
            data: self.data.clone(),
            job,
            route,
            listener: Rc::new(move |answer, is_final| match answer {
                Answer::Failed(message) => alert.show(message),
                answer => listener(answer, is_final),
            }),
            worker: None,
            has_failed_once: false,
        };
        POOL.with_borrow_mut(|pool| pool.tasks.extend(jobs.into_iter().map(task)));
        dispatch();
    }
}

impl Drop for Jobs {
    fn drop(&mut self) {
        let generation = self.generation;
        // Listeners are dropped once the pool is free again, since one may own other jobs.
        let _dropped: Vec<Task> = POOL.with_borrow_mut(|pool| {
            for worker in pool.workers.iter().flatten() {
                send(worker, &Request::Cancel { generation });
            }
            pool.tasks.extract_if(.., |task| task.ticket.generation == generation).collect()
        });
        dispatch();
    }
}

fn send(worker: &Worker, request: &Request) {
    let (bytes, transfer) = pack(request);
    _ = worker.post_message_with_transfer(&bytes, &transfer);
}

fn start_worker(index: usize) -> Option<Worker> {
    let worker = host::start_worker().ok()?;
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(|event| {
        if let Some(reply) = unpack(&event) {
            receive(reply);
        }
    });
    worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    worker.set_onerror(Some(
        Closure::<dyn Fn(Event)>::new(move |event: Event| {
            event.prevent_default();
            restart(index);
        })
        .into_js_value()
        .unchecked_ref(),
    ));
    Some(worker)
}

/// Halting ends the workers outright, so it takes no time whatever they were doing. Their jobs wait, and begin again
/// when the halt is lifted.
pub fn halt(is_halted: bool) {
    POOL.with_borrow_mut(|pool| {
        if is_halted && !pool.is_halted {
            for index in 0..pool.workers.len() {
                pool.terminate(index);
            }
            for task in &mut pool.tasks {
                task.worker = None;
            }
        }
        pool.is_halted = is_halted;
    });
    dispatch();
}

/// Hands out every waiting task that has somewhere to go.
fn dispatch() {
    let unstarted = POOL.with_borrow_mut(|Pool { workers, loaded, tasks, is_halted }| {
        workers.resize((window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS), None);
        let mut loads = vec![0; workers.len()];
        let in_bulk = tasks.iter().filter(|task| matches!(task.route, Route::Bulk { .. }));
        for worker in in_bulk.filter_map(|task| task.worker) {
            loads[worker] += 1;
        }
        let mut unstarted = None;
        let is_light = |task: &Task| matches!(task.job, Job::Terrain { .. } | Job::Plane { .. } | Job::Read { .. });
        for task in tasks.iter_mut().filter(|task| task.worker.is_none() && (is_light(task) || !*is_halted)) {
            let idlest = (0..loads.len()).min_by_key(|&worker| loads[worker]).unwrap_or(0);
            let (index, is_bulk) = match task.route {
                Route::To(number) => (number % workers.len(), false),
                Route::Bulk { depth } if loads[idlest] < depth => (idlest, true),
                Route::Bulk { .. } => continue,
            };
            loads[index] += usize::from(is_bulk);
            task.worker = Some(index);
            workers[index] = workers[index].take().or_else(|| start_worker(index));
            let Some(worker) = &workers[index] else {
                unstarted = Some(task.listener.clone());
                continue;
            };
            if task.data != loaded[index]
                && let Some(data) = task.data.clone()
            {
                send(worker, &Request::Load(data.clone()));
                loaded[index] = Some(data);
            }
            let (ticket, link, job) = (task.ticket, task.link.to_string(), task.job.clone());
            send(worker, &Request::Start { ticket, link, job, is_bulk });
        }
        unstarted
    });
    if let Some(listener) = unstarted {
        listener(Answer::Failed("This browser will not start web workers, which every run needs.".into()), true);
    }
}

fn receive(Reply { ticket, is_final, answer }: Reply) {
    let listener = POOL.with_borrow_mut(|pool| {
        let at = pool.tasks.iter().position(|task| task.ticket == ticket)?;
        Some(if is_final { pool.tasks.remove(at).listener } else { pool.tasks[at].listener.clone() })
    });
    dispatch();
    if let Some(listener) = listener {
        listener(answer, is_final);
    }
}

/// A worker has died. Its jobs are run again on a new one, once; a job that kills a second worker is reported.
fn restart(index: usize) {
    let lost: Vec<Task> = POOL.with_borrow_mut(|pool| {
        pool.terminate(index);
        let is_lost = |task: &mut Task| {
            task.worker.take_if(|worker| *worker == index).is_some()
                && std::mem::replace(&mut task.has_failed_once, true)
        };
        pool.tasks.extract_if(.., is_lost).collect()
    });
    dispatch();
    let message = "A worker failed twice, so some results are missing. The experiment is kept: reload to run it again.";
    for task in lost {
        (task.listener)(Answer::Failed(message.into()), true);
    }
}
