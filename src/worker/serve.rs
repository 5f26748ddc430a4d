//! The browser's end of a worker: messages in, slices of work, messages out.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use js_sys::{Array, Date, Uint8Array};
use wasm_bindgen::prelude::*;
use web_sys::{DedicatedWorkerGlobalScope, MessageChannel, MessageEvent};

use super::scheduler::Scheduler;

/// A message as an array whose buffer can be handed over without a copy.
pub fn pack(message: &impl serde::Serialize) -> (Uint8Array, Array) {
    let bytes = Uint8Array::from(postcard::to_allocvec(message).unwrap_or_default().as_slice());
    let transfer = Array::of1(&bytes.buffer());
    (bytes, transfer)
}

pub fn unpack<T: serde::de::DeserializeOwned>(event: &MessageEvent) -> Option<T> {
    postcard::from_bytes(&event.data().dyn_into::<Uint8Array>().ok()?.to_vec()).ok()
}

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
            if let Some(request) = unpack(&event) {
                scheduler.borrow_mut().take(request);
            }
            wake();
        }
    });
    scope.set_onmessage(Some(on_request.into_js_value().unchecked_ref()));
    let on_wake = Closure::<dyn Fn()>::new(move || {
        is_scheduled.set(false);
        for reply in scheduler.borrow_mut().work() {
            let (bytes, transfer) = pack(&reply);
            _ = scope.post_message_with_transfer(&bytes, &transfer);
        }
        if scheduler.borrow().is_busy() {
            wake();
        }
    });
    wake_channel.port1().set_onmessage(Some(on_wake.into_js_value().unchecked_ref()));
    Ok(())
}
