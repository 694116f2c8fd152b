#version 450

layout(location = 0) in vec4 v_a;
layout(location = 0) out vec4 o_color;
layout(binding = 0) readonly buffer Grade { vec4 gain; vec4 lift; }; //~ readonly-storage-buffer

vec4 grade(vec4 color) {
    return color * gain + lift;
}

void main() {
    o_color = grade(v_a);
}
//@ gpu Adreno-650
