use super::*;

rules! {
    "compute":
}
