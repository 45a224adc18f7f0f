//! One small routine for every copy of memory. The compiler's own take over 2 KB of flash.

/// C's `memmove`. `build.rs` gives it the names that the compiler calls.
#[unsafe(no_mangle)]
unsafe extern "C" fn copy_bytes(to: *mut u8, from: *const u8, bytes: usize) -> *mut u8 {
    let misalignment = to.addr() | from.addr() | bytes;
    // SAFETY: the caller lends both ranges, and each is made of whole, aligned units.
    unsafe {
        if misalignment.is_multiple_of(4) {
            copy_units::<u32>(to.cast(), from.cast(), bytes);
        } else if misalignment.is_multiple_of(2) {
            copy_units::<u16>(to.cast(), from.cast(), bytes);
        } else {
            copy_units(to, from, bytes);
        }
    }
    to
}

/// Volatile, or the compiler would turn the loops back into calls of `memmove`.
#[inline(always)]
unsafe fn copy_units<T>(to: *mut T, from: *const T, bytes: usize) {
    use core::mem::MaybeUninit;

    // SAFETY: every offset is within both ranges, which may hold padding.
    let copy = |offset| unsafe {
        let unit = from
            .byte_add(offset)
            .cast::<MaybeUninit<T>>()
            .read_volatile();
        to.byte_add(offset)
            .cast::<MaybeUninit<T>>()
            .write_volatile(unit);
    };
    // Going forwards is safe unless the target begins inside the source.
    if to.addr().wrapping_sub(from.addr()) >= bytes {
        let mut offset = 0;
        while offset != bytes {
            copy(offset);
            offset += size_of::<T>();
        }
    } else {
        let mut offset = bytes;
        while offset != 0 {
            offset -= size_of::<T>();
            copy(offset);
        }
    }
}
