//! The browser's end of a worker: messages in, slices of work, messages out.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::Date;
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

use super::message::{pack_reply, unpack_request};
use super::scheduler::Scheduler;

pub fn serve(scope: DedicatedWorkerGlobalScope) -> Result<(), JsValue> {
    let (scheduler, is_scheduled) = (Rc::new(RefCell::new(Scheduler::new(Date::now))), Rc::new(Cell::new(false)));
    // The worker wakes itself by a message, so that waiting requests are read between slices. A timer would be slowed to 4 ms or more.
    let wake_channel = MessageChannel::new()?;
    let wake = {
        let (port, is_scheduled) = (wake_channel.port2(), is_scheduled.clone());
        move || {
            if !is_scheduled.replace(true) {
                _ = port.post_message(&JsValue::NULL);
            }
        }
    };
    let on_request = Closure::<dyn Fn(MessageEvent)>::new({
        let (scheduler, wake) = (scheduler.clone(), wake.clone());
        move |event| {
            if let Some(request) = unpack_request(&event, || scheduler.borrow_mut().unload()) {
                scheduler.borrow_mut().take(request);
            }
            wake();
        }
    });
    scope.set_onmessage(Some(on_request.into_js_value().unchecked_ref()));
    let on_wake = Closure::<dyn Fn()>::new(move || {
        is_scheduled.set(false);
        for reply in scheduler.borrow_mut().work() {
            let (message, transfer) = pack_reply(&reply);
            _ = scope.post_message_with_transfer(&message, &transfer);
        }
        if scheduler.borrow().is_busy() {
            wake();
        }
    });
    wake_channel.port1().set_onmessage(Some(on_wake.into_js_value().unchecked_ref()));
    Ok(())
}
