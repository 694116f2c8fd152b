#version 310 es

layout(local_size_x = 64) in;
layout(std430, binding = 0) readonly buffer Source { float source[]; };
layout(std430, binding = 1) writeonly buffer Target { float target[]; };

shared vec4 parts[64];

void main() {
    uint local = gl_LocalInvocationIndex;
    parts[local] = vec4(source[local]);
    for (uint span = 2u; span > 0u; span >>= 1u) {
        barrier();
        if (local < span) {
            vec4 a = parts[local], b = parts[local + span];
            parts[local] = normalize(a * a + b) * exp(a) * sin(b);
        }
    }
    barrier();
    target[local] = length(parts[0]);
}
