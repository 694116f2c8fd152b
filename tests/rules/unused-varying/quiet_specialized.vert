#version 450

layout(location = 0) in vec4 a_position;
layout(location = 0) out vec4 v_tint;
layout(location = 1) out float v_fog;

void main() {
    v_tint = a_position;
    v_fog = exp2(a_position.z);
    gl_Position = a_position;
}
