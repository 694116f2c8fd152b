#version 450

layout(location = 0) in vec4 v_a;
layout(location = 0) out vec4 o_color;
layout(binding = 0) readonly buffer Large { vec4 fixedSize[4096]; };
layout(binding = 1) readonly buffer Open { vec4 open[]; };

void main() {
    o_color = fixedSize[int(v_a.x)] + open[int(v_a.y)];
}
//@ gpu Adreno-650
