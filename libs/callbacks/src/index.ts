export { refusalOfUrl } from './allowed-url.js';
export { startCourier, type RunningCourier } from './start-courier.js';
