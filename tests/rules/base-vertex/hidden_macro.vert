#version 460

layout(binding = 0) readonly buffer Draws { vec4 offsets[]; };
layout(location = 0) in vec4 inPosition;
#define LOCAL_INDEX (gl_VertexIndex - gl_BaseVertex)

void main() {
    gl_Position = offsets[LOCAL_INDEX]; //~ base-vertex
}
