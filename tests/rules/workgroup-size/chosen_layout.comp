#version 310 es

#ifdef MOBILE
layout(local_size_x = 64) in;
#else
layout(local_size_x = 512) in; //~ workgroup-size
#endif
layout(std430, binding = 0) buffer Data { float values[]; };

void main() {
    values[gl_GlobalInvocationID.x] *= 2.0;
}
