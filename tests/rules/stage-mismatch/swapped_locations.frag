#version 450

layout(location = 0) in vec3 inTint; //~ stage-mismatch
layout(location = 1) in vec2 inUv; //~ stage-mismatch
layout(location = 0) out vec4 o_color;

void main() {
    o_color = vec4(inTint, inUv.x);
}
