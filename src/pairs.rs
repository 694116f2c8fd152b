//! Finds the other stage of a vertex or fragment shader.
