//! Requests and replies as the browser's messages: an array of their bytes and an attachment.
//!
//! A file's bytes and a data set's rows are attached and not encoded, which would copy them several times. Many rows are
//! a `Blob`, so the page can keep them and hand them on without ever holding them. Fewer are plain arrays, since WebKit
//! lets no worker of a page on the reader's own disk read a `Blob`.

use std::sync::Arc;

use js_sys::{Array, Float64Array, Uint8Array, Uint32Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_sys::{Blob, FileReaderSync, MessageEvent};

use super::{Answer, Job, Reply, Request};
use crate::math::sparse::Matrix;

/// The bytes of a `Blob` that are read at a time.
const CHUNK: usize = 1 << 22;

/// The most entries that go as plain arrays, of which each worker is sent a copy.
const MOST_PLAIN_ENTRIES: usize = 2_000_000;

/// A data set's rows, outside any module's memory.
pub struct Rows(JsValue);

impl Rows {
    /// Their bytes, if they are many.
    pub fn size(&self) -> Option<f64> {
        self.0.dyn_ref().map(Blob::size)
    }
}

/// A message, and those of its buffers that can be handed over without a copy.
pub type Packed = (Array, Array);

fn pack(message: &impl Serialize, attachment: &JsValue) -> Packed {
    let bytes = Uint8Array::from(postcard::to_allocvec(message).unwrap_or_default().as_slice());
    let transfer = Array::of1(&bytes.buffer());
    if let Some(file) = attachment.dyn_ref::<Uint8Array>() {
        transfer.push(&file.buffer());
    }
    (Array::of2(&bytes, attachment), transfer)
}

fn unpack<T: DeserializeOwned>(event: &MessageEvent) -> Option<(T, JsValue)> {
    let parts: Array = event.data().dyn_into().ok()?;
    Some((postcard::from_bytes(&parts.get(0).dyn_into::<Uint8Array>().ok()?.to_vec()).ok()?, parts.get(1)))
}

/// `rows` are those of a data set that is being loaded.
pub fn pack_request(request: &Request, rows: Option<&Rows>) -> Packed {
    match request {
        Request::Start { job: Job::Read { bytes, .. }, .. } => pack(request, &Uint8Array::from(bytes.as_slice())),
        _ => pack(request, rows.map_or(&JsValue::UNDEFINED, |rows| &rows.0)),
    }
}

/// `make_room` is called before a data set's rows are read in.
pub fn unpack_request(event: &MessageEvent, make_room: impl FnOnce()) -> Option<Request> {
    let (mut request, attachment) = unpack(event)?;
    match &mut request {
        Request::Start { job: Job::Read { bytes, .. }, .. } => {
            *bytes = Arc::new(attachment.dyn_into::<Uint8Array>().ok()?.to_vec());
        }
        Request::Load(data) => {
            make_room();
            Arc::get_mut(data)?.matrix = matrix_of(&attachment, data.row_count())?.into();
        }
        _ => {}
    }
    Some(request)
}

pub fn pack_reply(reply: &Reply) -> Packed {
    match &reply.answer {
        Answer::Data(Ok(data)) => pack(reply, &attachment_of(&data.matrix)),
        _ => pack(reply, &JsValue::UNDEFINED),
    }
}

/// With the rows, if it is a data set.
pub fn unpack_reply(event: &MessageEvent) -> Option<(Reply, Option<Rows>)> {
    unpack(event).map(|(reply, attachment)| (reply, attachment.is_object().then_some(Rows(attachment))))
}

fn attachment_of(Matrix { rows, indices, values, .. }: &Matrix) -> JsValue {
    let rows: Vec<u32> = rows.iter().flat_map(|&(tag, end)| [tag, end]).collect();
    let parts =
        Array::of3(&Uint32Array::from(&rows[..]), &Uint32Array::from(&indices[..]), &Float64Array::from(&values[..]));
    if values.len() <= MOST_PLAIN_ENTRIES {
        parts.into()
    } else {
        Blob::new_with_buffer_source_sequence(&parts).ok().into()
    }
}

fn matrix_of(attachment: &JsValue, rows: usize) -> Option<Matrix> {
    let words = |buffer: &JsValue| Uint32Array::new(buffer).to_vec();
    let pairs = |buffer: &JsValue| words(buffer).as_chunks().0.iter().map(|&[tag, end]| (tag, end)).collect();
    let reals = |buffer: &JsValue| Float64Array::new(buffer).to_vec();
    if let Some(parts) = attachment.dyn_ref::<Array>() {
        return Some(Matrix::new(pairs(&parts.get(0)), words(&parts.get(1)), reals(&parts.get(2))));
    }
    let blob: &Blob = attachment.dyn_ref()?;
    let (entries, mut offset) = ((blob.size() as usize - 8 * rows) / 12, 0);
    Some(Matrix::new(
        read(blob, &mut offset, rows, pairs)?,
        read(blob, &mut offset, entries, words)?,
        read(blob, &mut offset, entries, reals)?,
    ))
}

/// Reads so many items from `offset` on, and moves that past them.
fn read<T>(blob: &Blob, offset: &mut usize, count: usize, convert: impl Fn(&JsValue) -> Vec<T>) -> Option<Vec<T>> {
    let (reader, end, mut items) =
        (FileReaderSync::new().ok()?, *offset + count * size_of::<T>(), Vec::with_capacity(count));
    for start in (std::mem::replace(offset, end)..end).step_by(CHUNK) {
        let chunk = blob.slice_with_f64_and_f64(start as f64, end.min(start + CHUNK) as f64).ok()?;
        items.extend(convert(&reader.read_as_array_buffer(&chunk).ok()?.into()));
    }
    Some(items)
}
