//! Structs that begin with their size, so that caller and library may be of different releases.

use core::{mem, ptr, slice};

use crate::status::{ORIENTEER_BAD_ARGUMENT, ORIENTEER_UNKNOWN_ID, ORIENTEER_UNSUPPORTED, Refusal};

/// A `repr(C)` struct of integers and floats, with no padding, whose first field is its `u32` size.
///
/// # Safety
/// It must be just that: any bytes are then a valid value.
pub(crate) unsafe trait Growing: Sized {}

unsafe fn callers_size<T: Growing>(pointer: *const T) -> Result<usize, Refusal> {
    // SAFETY: a pointer that is not null leads to at least the size field.
    match unsafe { pointer.cast::<u32>().as_ref() } {
        Some(&size) if size >= 4 => Ok(size as usize),
        _ => Err(Refusal(ORIENTEER_BAD_ARGUMENT)),
    }
}

/// Fields that an older caller lacks are zero. Those that only a newer caller has must be.
pub(crate) unsafe fn read<T: Growing>(pointer: *const T) -> Result<T, Refusal> {
    // SAFETY: the caller's struct has the size that it states, and any bytes make a `T`.
    unsafe {
        let bytes = slice::from_raw_parts(pointer.cast::<u8>(), callers_size(pointer)?);
        let (known, unknown) = bytes.split_at(bytes.len().min(size_of::<T>()));
        if unknown.iter().any(|&byte| byte != 0) {
            return Err(Refusal(ORIENTEER_UNSUPPORTED));
        }
        let mut value: T = mem::zeroed();
        ptr::copy_nonoverlapping(known.as_ptr(), (&raw mut value).cast(), known.len());
        Ok(value)
    }
}

/// Fills the fields that the caller has, and leaves its size as it is.
pub(crate) unsafe fn write<T: Growing>(pointer: *mut T, value: &T) -> Result<(), Refusal> {
    // SAFETY: as in `read`.
    unsafe {
        let size = callers_size(pointer)?;
        let fields = pointer.cast::<u8>().add(4);
        fields.write_bytes(0, size - 4);
        fields.copy_from_nonoverlapping(
            ptr::from_ref(value).cast::<u8>().add(4),
            size.min(size_of::<T>()) - 4,
        );
    }
    Ok(())
}

pub(crate) unsafe fn required<'a, T>(pointer: *mut T) -> Result<&'a mut T, Refusal> {
    // SAFETY: the header asks for valid pointers.
    unsafe { pointer.as_mut() }.ok_or(Refusal(ORIENTEER_BAD_ARGUMENT))
}

pub(crate) unsafe fn bytes<'a>(pointer: *const u8, count: usize) -> Result<&'a [u8], Refusal> {
    if pointer.is_null() {
        return Err(Refusal(ORIENTEER_BAD_ARGUMENT));
    }
    // SAFETY: the header asks for valid pointers.
    Ok(unsafe { slice::from_raw_parts(pointer, count) })
}

pub(crate) unsafe fn give_id(pointer: *mut u32, id: u16) {
    // SAFETY: the header asks for a valid pointer, or NULL.
    if let Some(slot) = unsafe { pointer.as_mut() } {
        *slot = id.into();
    }
}

pub(crate) fn id(number: u32) -> Result<u16, Refusal> {
    number.try_into().map_err(|_| Refusal(ORIENTEER_UNKNOWN_ID))
}

/// Which of the `known` flags are set. Any other flag is refused.
pub(crate) fn flags<const N: usize>(given: u32, known: [u32; N]) -> Result<[bool; N], Refusal> {
    match known.iter().fold(given, |rest, flag| rest & !flag) {
        0 => Ok(known.map(|flag| given & flag != 0)),
        _ => Err(Refusal(ORIENTEER_UNSUPPORTED)),
    }
}

/// The option that a constant stands for, where constants count from 0.
pub(crate) fn choice<T: Copy, const N: usize>(
    constant: u32,
    options: [T; N],
) -> Result<T, Refusal> {
    options
        .get(constant as usize)
        .copied()
        .ok_or(Refusal(ORIENTEER_UNSUPPORTED))
}
