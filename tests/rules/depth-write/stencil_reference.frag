#version 450
#extension GL_ARB_shader_stencil_export : require

layout(location = 0) flat in int v_material;

void main() {
    gl_FragStencilRefARB = v_material; //~ depth-write
}
