//! The planner's loop, driven through its byte link on the host.

mod link;
mod rig;
mod solving;
mod spots;
