#version 310 es
// Advances sparks by one step and bounces them off the floor.
precision highp float;

layout(local_size_x = 64) in;

struct Particle {
    vec4 positionLife;
    vec4 velocityDrag;
};

layout(std430, binding = 0) buffer Particles {
    Particle particles[];
};

uniform vec3 u_gravity;
uniform float u_deltaTime;
uniform float u_floorHeight;
uniform uint u_count;

void main() {
    uint index = gl_GlobalInvocationID.x;
    if (index >= u_count) {
        return;
    }

    Particle p = particles[index];
    vec3 velocity = p.velocityDrag.xyz + u_gravity * u_deltaTime;
    velocity *= max(1.0 - p.velocityDrag.w * u_deltaTime, 0.0);
    vec3 position = p.positionLife.xyz + velocity * u_deltaTime;

    if (position.y < u_floorHeight) {
        position.y = u_floorHeight;
        velocity *= vec3(0.7, -0.4, 0.7);
    }

    particles[index].positionLife = vec4(position, p.positionLife.w - u_deltaTime);
    particles[index].velocityDrag = vec4(velocity, p.velocityDrag.w);
}
