//! The pool of workers. All runs happen there, so the page never waits.

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::{RwSignal, Set, window};
use wasm_bindgen::prelude::*;
use web_sys::{Event, MessageEvent, Worker};

use super::host::start_worker;
use crate::Experiment;
use crate::problem::data::Dataset;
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
type Listener = Rc<dyn Fn(Answer, bool)>;

struct Order {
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
    orders: Vec<Order>,
    /// While it is halted, only the jobs that draw a landscape or read a file are handed out.
    is_halted: bool,
}

impl Pool {
    fn dismiss(&mut self, index: usize) {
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
    error: RwSignal<Option<String>>,
    generation: u64,
    link: Rc<str>,
    data: Option<Arc<Dataset>>,
}

impl Jobs {
    pub fn new(error: RwSignal<Option<String>>, experiment: &Experiment) -> Self {
        Self {
            error,
            generation: next_number(),
            link: experiment.to_link().into(),
            data: experiment.problem.data.clone(),
        }
    }

    pub fn submit(&self, job: Job, route: Route, listener: impl Fn(Answer, bool) + 'static) {
        self.submit_all(vec![(job, route, Rc::new(listener))]);
    }

    pub fn submit_all(&self, jobs: Vec<(Job, Route, Listener)>) {
        let (error, generation) = (self.error, self.generation);
        let order = |(job, route, listener): (Job, Route, Listener)| Order {
            ticket: Ticket { generation, number: next_number() },
            link: self.link.clone(),
            data: self.data.clone(),
            job,
            route,
            listener: Rc::new(move |answer, is_final| match answer {
                Answer::Failed(message) => error.set(Some(message)),
                answer => listener(answer, is_final),
            }),
            worker: None,
            has_failed_once: false,
        };
        POOL.with_borrow_mut(|pool| pool.orders.extend(jobs.into_iter().map(order)));
        dispatch();
    }
}

impl Drop for Jobs {
    fn drop(&mut self) {
        let generation = self.generation;
        // Listeners are dropped once the pool is free again, since one may own other jobs.
        let _dropped: Vec<Order> = POOL.with_borrow_mut(|pool| {
            pool.workers.iter().flatten().for_each(|worker| send(worker, &Request::Cancel { generation }));
            pool.orders.extract_if(.., |order| order.ticket.generation == generation).collect()
        });
        dispatch();
    }
}

fn send(worker: &Worker, request: &Request) {
    let (bytes, transfer) = pack(request);
    _ = worker.post_message_with_transfer(&bytes, &transfer);
}

fn hire(index: usize) -> Option<Worker> {
    let worker = start_worker().ok()?;
    let on_message = Closure::<dyn Fn(MessageEvent)>::new(|event| unpack(&event).into_iter().for_each(receive));
    worker.set_onmessage(Some(on_message.into_js_value().unchecked_ref()));
    worker.set_onerror(Some(
        Closure::<dyn Fn(Event)>::new(move |event: Event| {
            event.prevent_default();
            replace(index);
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
        if !std::mem::replace(&mut pool.is_halted, is_halted) && is_halted {
            (0..pool.workers.len()).for_each(|index| pool.dismiss(index));
            pool.orders.iter_mut().for_each(|order| order.worker = None);
        }
    });
    dispatch();
}

/// Hands out every waiting order that has somewhere to go.
fn dispatch() {
    let unstarted = POOL.with_borrow_mut(|Pool { workers, loaded, orders, is_halted }| {
        workers.resize((window().navigator().hardware_concurrency() as usize).clamp(1, MOST_WORKERS), None);
        let mut loads = vec![0; workers.len()];
        let in_bulk = orders.iter().filter(|order| matches!(order.route, Route::Bulk { .. }));
        in_bulk.filter_map(|order| order.worker).for_each(|worker| loads[worker] += 1);
        let mut unstarted = None;
        let is_light = |order: &Order| matches!(order.job, Job::Terrain { .. } | Job::Plane { .. } | Job::Read { .. });
        for order in orders.iter_mut().filter(|order| order.worker.is_none() && (is_light(order) || !*is_halted)) {
            let idlest = (0..loads.len()).min_by_key(|&worker| loads[worker]).unwrap_or(0);
            let (index, is_bulk) = match order.route {
                Route::To(number) => (number % workers.len(), false),
                Route::Bulk { depth } if loads[idlest] < depth => (idlest, true),
                Route::Bulk { .. } => continue,
            };
            loads[index] += usize::from(is_bulk);
            order.worker = Some(index);
            workers[index] = workers[index].take().or_else(|| hire(index));
            if let (Some(worker), Some(data)) =
                (&workers[index], order.data.clone().filter(|_| order.data != loaded[index]))
            {
                send(worker, &Request::Load(data.clone()));
                loaded[index] = Some(data);
            }
            match &workers[index] {
                Some(worker) => send(
                    worker,
                    &Request::Start {
                        ticket: order.ticket,
                        link: order.link.to_string(),
                        job: order.job.clone(),
                        is_bulk,
                    },
                ),
                None => unstarted = Some(order.listener.clone()),
            }
        }
        unstarted
    });
    unstarted.inspect(|listener| {
        listener(Answer::Failed("This browser will not start web workers, which every run needs.".into()), true)
    });
}

fn receive(Reply { ticket, is_final, answer }: Reply) {
    let listener = POOL.with_borrow_mut(|pool| {
        let at = pool.orders.iter().position(|order| order.ticket == ticket)?;
        Some(if is_final { pool.orders.remove(at).listener } else { pool.orders[at].listener.clone() })
    });
    dispatch();
    listener.inspect(|listener| listener(answer, is_final));
}

/// A worker has died. Its jobs are run again on a new one, once; a job that kills a second worker is reported.
fn replace(index: usize) {
    let lost: Vec<Order> = POOL.with_borrow_mut(|pool| {
        pool.dismiss(index);
        let is_lost = |order: &mut Order| {
            order.worker.take_if(|worker| *worker == index).is_some()
                && std::mem::replace(&mut order.has_failed_once, true)
        };
        pool.orders.extract_if(.., is_lost).collect()
    });
    dispatch();
    let message = "A worker failed twice, so some results are missing. The experiment is kept: reload to run it again.";
    lost.iter().for_each(|order| (order.listener)(Answer::Failed(message.into()), true));
}
