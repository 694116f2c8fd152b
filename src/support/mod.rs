//! Small tools that know nothing of shaders.

pub mod deadline;
pub mod encoding;
pub mod paths;
pub mod suggest;
pub mod threads;
pub mod timing;
pub mod words;
