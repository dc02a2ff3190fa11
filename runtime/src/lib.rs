//! The matchers that the macros of `nerode` expand to.

#![no_std]
