#version 460
#extension GL_EXT_ray_tracing : require

layout(binding = 0) uniform accelerationStructureEXT scene;
layout(location = 0) rayPayloadInEXT vec3 color;

void bounce(vec3 direction) {
    traceRayEXT(scene, gl_RayFlagsOpaqueEXT, 0xFFu, 0u, 0u, 0u, vec3(0.0), 0.01, direction, 100.0, 0); //~ ray-recursion
}

void main() {
    bounce(gl_WorldRayDirectionEXT);
    bounce(-gl_WorldRayDirectionEXT);
}
