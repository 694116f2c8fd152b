#version 300 es

uniform vec4 u_rows[64];
in ivec4 a_joints; //~ signed-attribute

void main() {
    gl_Position = vec4(0.0);
    for (int i = 0; i < 4; ++i) {
        gl_Position += u_rows[a_joints[i] * 2 + 1];
    }
}
