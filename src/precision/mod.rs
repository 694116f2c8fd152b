//! FP16 emulation.
