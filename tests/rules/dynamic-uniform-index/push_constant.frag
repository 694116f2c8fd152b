#version 450

layout(push_constant) uniform Draw { vec4 palette[4]; };
layout(location = 0) flat in int v_index;
layout(location = 0) out vec4 o_color;

void main() {
    o_color = palette[v_index]; //~ dynamic-uniform-index
}
