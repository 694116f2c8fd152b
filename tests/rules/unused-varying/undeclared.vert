#version 300 es

in vec4 a_position;
out vec4 v_tint;
out float v_fog; //~ unused-varying

void main() {
    v_tint = a_position;
    v_fog = exp2(a_position.z);
    gl_Position = a_position;
}
