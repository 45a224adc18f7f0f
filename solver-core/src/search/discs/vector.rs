//! The way between two points, in floats.

use core::ops::{Add, Mul, Sub};

use bytemuck::{Pod, Zeroable};

use crate::Point;

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Vector(pub(super) [f32; 3]);

impl Vector {
    #[inline(always)]
    pub(super) fn of(point: Point) -> Self {
        Self::between(&Point::default(), &point)
    }

    #[inline(always)]
    pub(super) fn between(from: &Point, to: &Point) -> Self {
        let (a, b) = (from.coordinates(), to.coordinates());
        let along = |axis: usize| (b[axis] - a[axis]) as f32;
        Self([along(0), along(1), along(2)])
    }

    #[inline(always)]
    pub(super) fn dot(self, other: Self) -> f32 {
        self.0[0] * other.0[0] + self.0[1] * other.0[1] + self.0[2] * other.0[2]
    }
}

impl Add for Vector {
    type Output = Self;

    #[inline(always)]
    fn add(self, Self([x, y, z]): Self) -> Self {
        Self([self.0[0] + x, self.0[1] + y, self.0[2] + z])
    }
}

impl Sub for Vector {
    type Output = Self;

    #[inline(always)]
    fn sub(self, Self([x, y, z]): Self) -> Self {
        Self([self.0[0] - x, self.0[1] - y, self.0[2] - z])
    }
}

impl Mul<f32> for Vector {
    type Output = Self;

    #[inline(always)]
    fn mul(self, factor: f32) -> Self {
        Self([self.0[0] * factor, self.0[1] * factor, self.0[2] * factor])
    }
}
