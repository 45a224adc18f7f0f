//! The caller's words, and how they are shared out.

use core::fmt;
use core::ops::{Deref, DerefMut};

use bytemuck::{Pod, cast_slice_mut};

/// Words to keep in a `static`, for a problem, a solver or both. [`Shape`](crate::Shape) gives the
/// number.
///
/// ```
/// use solver_core::{Profile, Shape, Table, Workspace};
///
/// const WORDS: usize = Shape::new(20, 2).solver_words(Profile::Standard, Table::Square);
/// let mut workspace = const { Workspace::<WORDS>::new() };
/// assert_eq!(workspace.words().len(), WORDS);
/// ```
#[derive(Debug)]
pub struct Workspace<const WORDS: usize>([u32; WORDS]);

impl<const WORDS: usize> Workspace<WORDS> {
    /// All zeros, so a `static` takes no flash.
    pub const fn new() -> Self {
        Self([0; WORDS])
    }

    /// The words, to lend out.
    pub const fn words(&mut self) -> &mut [u32] {
        &mut self.0
    }
}

impl<const WORDS: usize> Default for Workspace<WORDS> {
    fn default() -> Self {
        Self::new()
    }
}

/// What ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Resource {
    /// 32-bit words of memory.
    Words,
    /// Room for stops.
    Stops,
    /// Room for vehicles.
    Vehicles,
    /// Room for places.
    Places,
    /// Room for one stop's windows.
    Windows,
    /// Room for sorties beyond each vehicle's first.
    Sorties,
    /// Room for the points of one stop's score over time.
    ScorePoints,
}

/// There is less of something than is needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CapacityError {
    /// What ran out.
    pub resource: Resource,
    /// How much is needed.
    pub needed: usize,
    /// How much there is.
    pub available: usize,
}

impl CapacityError {
    pub(crate) fn ensure(resource: Resource, needed: usize, available: usize) -> Result<(), Self> {
        if needed <= available {
            Ok(())
        } else {
            Err(Self {
                resource,
                needed,
                available,
            })
        }
    }
}

impl fmt::Display for CapacityError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.resource {
            Resource::Words => "32-bit words of memory",
            Resource::Stops => "stops",
            Resource::Vehicles => "vehicles",
            Resource::Places => "places",
            Resource::Windows => "windows of a stop",
            Resource::Sorties => "extra sorties",
            Resource::ScorePoints => "points of a score over time",
        };
        write!(
            f,
            "{} {what} needed, {} available",
            self.needed, self.available
        )
    }
}

impl core::error::Error for CapacityError {}

/// The words that `count` values take.
pub(crate) const fn words_for<T>(count: usize) -> usize {
    size_of::<T>().saturating_mul(count).div_ceil(4)
}

/// Hands out typed slices from the front of the caller's words.
pub(crate) struct Arena<'a>(pub(crate) &'a mut [u32]);

impl<'a> Arena<'a> {
    /// Zeroed, so that nothing depends on what the memory held.
    pub(crate) fn take<T: Pod>(&mut self, count: usize) -> &'a mut [T] {
        let words = self.take_words(words_for::<T>(count));
        words.fill(0);
        cast_slice_mut(&mut cast_slice_mut::<_, u8>(words)[..count * size_of::<T>()])
    }

    /// As found, for a large user that writes before it reads.
    pub(crate) fn take_words(&mut self, count: usize) -> &'a mut [u32] {
        let (taken, rest) = core::mem::take(&mut self.0).split_at_mut(count);
        self.0 = rest;
        taken
    }

    pub(crate) fn list<T: Pod>(&mut self, capacity: usize) -> List<'a, T> {
        List {
            items: self.take(capacity),
            len: 0,
        }
    }
}

/// A vector whose capacity is known only at run time.
pub(crate) struct List<'a, T> {
    items: &'a mut [T],
    len: usize,
}

impl<T: Copy> List<'_, T> {
    /// Returns whether there was room.
    #[inline]
    pub(crate) fn push(&mut self, item: T) -> bool {
        self.push_if(true, item)
    }

    /// Returns whether the item was added. It does not branch on `wanted`.
    #[inline]
    pub(crate) fn push_if(&mut self, wanted: bool, item: T) -> bool {
        let Some(slot) = self.items.get_mut(self.len) else {
            return false;
        };
        *slot = item;
        self.len += usize::from(wanted);
        wanted
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let last = *self.last()?;
        self.len -= 1;
        Some(last)
    }

    /// Keeps the first `count` items that are `wanted`.
    pub(crate) fn keep_first(&mut self, count: usize, wanted: impl Fn(&T) -> bool) {
        for index in 0..core::mem::take(&mut self.len) {
            let item = self.items[index];
            self.push_if(self.len < count && wanted(&item), item);
        }
    }

    pub(crate) fn clear(&mut self) {
        self.len = 0;
    }

    /// The whole of an empty list's storage, as scratch.
    pub(crate) fn spare(&mut self) -> &mut [T] {
        debug_assert_eq!(self.len, 0);
        self.items
    }
}

impl<T> Default for List<'_, T> {
    fn default() -> Self {
        Self {
            items: &mut [],
            len: 0,
        }
    }
}

impl<T> Deref for List<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.items[..self.len]
    }
}

impl<T> DerefMut for List<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.items[..self.len]
    }
}
