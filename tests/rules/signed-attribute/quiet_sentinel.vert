#version 300 es

uniform vec4 u_rows[64];
in ivec2 a_joints;

void main() {
    gl_Position = a_joints.x < 0 ? vec4(0.0) : u_rows[a_joints.x];
}
