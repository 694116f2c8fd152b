#version 450

layout(constant_id = 0) const int TEAM = 2;
layout(binding = 0) uniform Teams { vec4 palette[4]; };
layout(location = 0) out vec4 o_color;

void main() {
    o_color = palette[TEAM];
}
