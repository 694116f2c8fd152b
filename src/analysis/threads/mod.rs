//! How the threads of a workgroup share memory and addresses.
