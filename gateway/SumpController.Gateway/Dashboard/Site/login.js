import { request } from './api.js';

const form = document.querySelector('form');

// This page is served in place of the one that was asked for, so a reload brings that one.
form.onsubmit = async event => {
  event.preventDefault();
  try {
    await request('POST', 'session', { username: form.username.value.trim(), password: form.password.value.trim() });
    location.reload();
  } catch (refusal) {
    document.getElementById('refusal').textContent = refusal.message;
    form.password.select();
  }
};
