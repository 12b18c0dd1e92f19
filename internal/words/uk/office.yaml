"the station no longer has this file": "цього файлу на станції вже немає"
"give the camera and the vehicle's position as whole numbers": "вкажіть камеру й позицію одиниці цілими числами"
