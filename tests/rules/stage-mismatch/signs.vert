#version 300 es
in vec4 a_position;
flat out uint v_layer;

void main() {
    v_layer = uint(gl_InstanceID);
    gl_Position = a_position;
}
