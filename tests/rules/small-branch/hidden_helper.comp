#version 450

layout(local_size_x = 64) in;
layout(binding = 0) buffer Data { float values[]; };

void put(uint id, float value) {
    if (value > 1.0) { //~ small-branch
        values[id] = 1.0;
    } else {
        values[id] = value * value;
    }
}

void main() {
    uint id = gl_GlobalInvocationID.x;
    float value = values[id];
    put(id, value);
}
