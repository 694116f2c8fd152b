#version 310 es

layout(local_size_x = 8, local_size_y = 8) in;
layout(std430, binding = 0) buffer Data { float values[]; };
uniform uint u_height;

uint indexOf(uvec2 cell) {
    return cell.x * u_height + cell.y;
}

void main() {
    values[indexOf(gl_GlobalInvocationID.xy)] *= 0.5; //~ strided-memory-access
}
